import { Channel } from '../../plan/layouts.js';
import type { Look } from '../../runtime/sim/batch.js';

/** Two more channels, so that sprites of different looks can be in one draw call. Each is 0 or 1. */
export const enum StyleChannel {
  FacesCamera = Channel.Count,
  AddsLight,
  End,
}

/** The constants that are written into a shader. Others are uniforms, so that similar looks share one. */
const FOLDED = [0, 0.5, 1, 0xffffff];

/** Where a shader finds each channel. */
export interface Layout {
  /** Equal for layouts that one shader serves. */
  readonly key: string;
  /** Floats per record. */
  readonly recordSize: number;
  /** By channel: its place in a record, or -1 if it is constant. */
  readonly words: readonly number[];
  /** By channel: its value, if that is a constant to write into the shader. */
  readonly folded: readonly (number | undefined)[];
}

export function createLayout(words: readonly number[], constants: ArrayLike<number>): Layout {
  const folded = words.map((word, channel) => (word < 0 ? FOLDED[FOLDED.indexOf(constants[channel])] : undefined));
  return { key: `${words.join()} ${folded.join()}`, recordSize: Math.max(...words) + 1, words, folded };
}

/** Tells apart all layouts whose varying channels are in order. */
export function layoutNumber(varies: Uint8Array, constants: Float32Array): number {
  let number = 0;
  for (let channel = 0; channel < StyleChannel.End; channel++)
    number = number * (FOLDED.length + 2) + (varies[channel] ? 0 : FOLDED.indexOf(constants[channel]) + 2);
  return number;
}

export interface LookLayout extends Layout {
  /** By channel; 0 for one that is in the records. */
  readonly constants: Float32Array;
}

const layouts = new WeakMap<Look, LookLayout>();

export function layoutOf(look: Look): LookLayout {
  let layout = layouts.get(look);
  if (!layout) {
    const constants = Float32Array.of(...look.constants, Number(look.facesCamera), Number(look.blend === 'additive'));
    layout = { ...createLayout([...look.words, -1, -1], constants), recordSize: look.recordSize, constants };
    layouts.set(look, layout);
  }
  return layout;
}
