import type { ArithmeticOp } from '../../effect/expr.js';
import type { Heap } from '../heap.js';
import { lerp, noisePoint, sampleNoise } from '../noise-sample.js';

/** The most particles in one run: few enough that their registers stay in the cache. */
export const WIDEST = 256;

/**
 * The registers of all kernels, which run one at a time. As a constant with a masked index, it needs no check of its
 * kind or its bounds, and that makes each operation twice as fast as on arrays that are passed in.
 */
export const R = new Float32Array(2 ** 18);
export const M = 2 ** 18 - 1;

/** The age of each lane. */
export const AGES = new Float64Array(WIDEST);

/** Places in `R`. Each argument has a mask for the lane, which is 0 where one number serves all lanes. */
export type Operands = Record<'out' | 'a' | 'b' | 'c' | 'maskA' | 'maskB' | 'maskC', number>;

export type ColumnOp = (operands: Operands, count: number) => void;

const { fround } = Math;
const get = (place: number, mask: number, lane: number): number => R[(place + (lane & mask)) & M];
const least = (a: number, b: number): number => (b < a ? b : a);
const most = (a: number, b: number): number => (a < b ? b : a);

/** Each operation has a loop of its own: a shared loop that calls it per lane is several times slower. */
// prettier-ignore
export const COLUMN_OPS: Record<ArithmeticOp | 'mulAdd' | 'lerp' | 'copy' | 'age' | 'outlived', ColumnOp> = {
  add({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) + get(b, maskB, i);
  },
  sub({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) - get(b, maskB, i);
  },
  mul({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) * get(b, maskB, i);
  },
  div({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) / get(b, maskB, i);
  },
  min({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = least(get(a, maskA, i), get(b, maskB, i));
  },
  max({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = most(get(a, maskA, i), get(b, maskB, i));
  },
  neg({ out, a, maskA }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = -get(a, maskA, i);
  },
  abs({ out, a, maskA }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = Math.abs(get(a, maskA, i));
  },
  sqrt({ out, a, maskA }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = Math.sqrt(get(a, maskA, i));
  },
  floor({ out, a, maskA }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = Math.floor(get(a, maskA, i));
  },
  trunc({ out, a, maskA }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = Math.trunc(get(a, maskA, i));
  },
  less({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) < get(b, maskB, i) ? 1 : 0;
  },
  atMost({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) <= get(b, maskB, i) ? 1 : 0;
  },
  equal({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) === get(b, maskB, i) ? 1 : 0;
  },
  and({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) * get(b, maskB, i);
  },
  or({ out, a, maskA, b, maskB }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = most(get(a, maskA, i), get(b, maskB, i));
  },
  not({ out, a, maskA }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = 1 - get(a, maskA, i);
  },
  select({ out, a, maskA, b, maskB, c, maskC }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) ? get(b, maskB, i) : get(c, maskC, i);
  },
  mulAdd({ out, a, maskA, b, maskB, c, maskC }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = fround(get(a, maskA, i) * get(b, maskB, i)) + get(c, maskC, i);
  },
  lerp({ out, a, maskA, b, maskB, c, maskC }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = lerp(get(a, maskA, i), get(b, maskB, i), get(c, maskC, i));
  },
  copy({ out, a, maskA }, n) {
    if (maskA) R.copyWithin(out, a, a + n);
    else for (let i = 0; i < n; i++) R[(out + i) & M] = R[a];
  },
  age({ out }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = AGES[i];
  },
  outlived({ out, a, maskA }, n) {
    for (let i = 0; i < n; i++) R[(out + i) & M] = get(a, maskA, i) < AGES[i] ? 1 : 0;
  },
};

/** A constant limit keeps all of its digits, as the age does. */
export function outlivedBy(limit: number): ColumnOp {
  return ({ out }, n) => {
    for (let i = 0; i < n; i++) R[(out + i) & M] = limit < AGES[i] ? 1 : 0;
  };
}

const clampedIndex = (index: number, last: number): number => (index > 0 ? (index < last ? index | 0 : last) : 0);

const copies = new WeakMap<readonly number[], Float32Array>();

/** One copy for all operations on a table, with its last entry twice. */
const entriesOf = (table: readonly number[]): Float32Array =>
  copies.get(table) ?? copies.set(table, Float32Array.from([...table, table.at(-1)!])).get(table)!;

export function lookupIn(table: readonly number[]): ColumnOp {
  const entries = entriesOf(table);
  return ({ out, a, maskA }, n) => {
    for (let i = 0; i < n; i++) R[(out + i) & M] = entries[clampedIndex(get(a, maskA, i), entries.length - 2)];
  };
}

export function blendIn(table: readonly number[]): ColumnOp {
  const entries = entriesOf(table);
  return ({ out, a, maskA, b, maskB }, n) => {
    for (let i = 0; i < n; i++) {
      const at = clampedIndex(get(a, maskA, i), entries.length - 2);
      R[(out + i) & M] = lerp(entries[at], entries[at + 1], get(b, maskB, i));
    }
  };
}

/** Writes all three channels at once, to the places in `outs`. */
export function noiseIn(heap: Heap, address: number, outs: readonly number[]): ColumnOp {
  return ({ a, maskA, b, maskB, c, maskC }, n) => {
    for (let i = 0; i < n; i++) {
      noisePoint[0] = get(a, maskA, i);
      noisePoint[1] = get(b, maskB, i);
      noisePoint[2] = get(c, maskC, i);
      sampleNoise(heap.i32, address >> 2);
      for (let channel = 0; channel < 3; channel++) R[(outs[channel] + i) & M] = noisePoint[channel];
    }
  };
}
