import { NeutrinoError } from './errors.js';

/** Past one of these the library refuses, and names the limit. */
export const LIMITS = {
  fileBytes: 8 * 2 ** 20,
  nesting: 200,
  emitters: 256,
  subEmitterDepth: 8,
  /** Browsers refuse a WebAssembly function with more than 50,000 locals, and each operation takes one. */
  operationsPerKernel: 40_000,
  loopVariables: 256,
  liveParticles: 4_000_000,
  /** For the links, or the ribbons, of one emitter. Any more are not drawn. */
  segments: 1_000_000,
  stepsPerCall: 100_000,
  secondsPerCall: 5,
  /** In all the tables that one value holds, with a table counted each time that it is held. */
  tableEntries: 4_000_000,
  textureSide: 16_384,
} as const;

/** Writes 4000000 as "4,000,000", the same in every locale. */
export const grouped = (limit: number): string => limit.toLocaleString('en-US');

/** The most items of a list property. Every place in a list costs each particle a little. */
export const MOST_COLOURS = 16;
export const MOST_TEXTURES = 32;
/** The most textures in a `choice`, and in an animation. */
export const MOST_CHOICES = 64;
export const MOST_FRAMES = 1024;

export function checkStepCount(seconds: number, step: number): void {
  if (step > 0 && seconds / step > LIMITS.stepsPerCall) {
    const reason = `${seconds} s in steps of ${step} s is over the limit of ${grouped(LIMITS.stepsPerCall)} steps in one call`;
    throw new NeutrinoError('limit', reason);
  }
}
