import type { Program } from '../../plan/program.js';
import type { Arena, Heap } from './heap.js';
import type { Samplers } from './simd/constants.js';

/**
 * Runs a program on `count` particles, and returns how many are left. All else is addresses and sizes in bytes.
 *
 * Column `n` starts at `columns + n * stride`. `out` is where the records go, or the first column of the particles that
 * are left. Kernels work four particles at a time, so both need room for `SLACK` more than `count`.
 */
export type Kernel = (
  columns: number,
  stride: number,
  count: number,
  exchange: number,
  groups: number,
  out: number,
) => number;

export const SLACK = 4;

/** The first two columns hold the halves of the age, a float64 so that lives end on the same step as in the editor. */
export const AGE_COLUMNS = 2;

/** The noise volume is this many cells a side, with x varying fastest. A cell is a word with a byte per channel. */
export const NOISE_SIDE = 64;

export type EngineName = 'simd' | 'portable';

export interface Engine {
  readonly name: EngineName;
  readonly heap: Heap;
  /** What the kernels read and never change goes in `arena`.  */
  compile(programs: readonly Program[], arena: Arena, samplers: Samplers): Promise<Kernel[]>;
}

/**
 * The block through which the simulation and a kernel talk; all figures are in 4-byte words.
 * It starts with the step's length as a float64, then the uniforms. A group follows for every four particles:
 * their own step lengths as float64 (for `spawn` only), a vector per lane input, and a vector per report.
 */
export interface ExchangeLayout {
  uniforms: number;
  groups: number;
  groupSize: number;
  /** From the start of a group. */
  lanes: number;
  reports: number;
}

export function exchangeLayout(program: Program): ExchangeLayout {
  const lanes = program.kind === 'spawn' ? 8 : 0;
  const reports = lanes + 4 * program.lanes.length;
  return {
    uniforms: 2,
    groups: 4 * Math.ceil((2 + program.uniforms.length) / 4),
    groupSize: reports + 4 * program.reports.length,
    lanes,
    reports,
  };
}
