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
const a = (o: Operands, lane: number): number => R[(o.a + (lane & o.maskA)) & M];
const b = (o: Operands, lane: number): number => R[(o.b + (lane & o.maskB)) & M];
const c = (o: Operands, lane: number): number => R[(o.c + (lane & o.maskC)) & M];
const least = (x: number, y: number): number => (y < x ? y : x);
const most = (x: number, y: number): number => (x < y ? y : x);

// What each operation does in one lane.
const add = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) + b(o, i));
const sub = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) - b(o, i));
const mul = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) * b(o, i));
const div = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) / b(o, i));
const min = (o: Operands, i: number): number => (R[(o.out + i) & M] = least(a(o, i), b(o, i)));
const max = (o: Operands, i: number): number => (R[(o.out + i) & M] = most(a(o, i), b(o, i)));
const neg = (o: Operands, i: number): number => (R[(o.out + i) & M] = -a(o, i));
const abs = (o: Operands, i: number): number => (R[(o.out + i) & M] = Math.abs(a(o, i)));
const sqrt = (o: Operands, i: number): number => (R[(o.out + i) & M] = Math.sqrt(a(o, i)));
const floor = (o: Operands, i: number): number => (R[(o.out + i) & M] = Math.floor(a(o, i)));
const trunc = (o: Operands, i: number): number => (R[(o.out + i) & M] = Math.trunc(a(o, i)));
const less = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) < b(o, i) ? 1 : 0);
const atMost = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) <= b(o, i) ? 1 : 0);
const equal = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) === b(o, i) ? 1 : 0);
const and = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) * b(o, i));
const or = (o: Operands, i: number): number => (R[(o.out + i) & M] = most(a(o, i), b(o, i)));
const not = (o: Operands, i: number): number => (R[(o.out + i) & M] = 1 - a(o, i));
const select = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) ? b(o, i) : c(o, i));
const mulAdd = (o: Operands, i: number): number => (R[(o.out + i) & M] = fround(a(o, i) * b(o, i)) + c(o, i));
const mix = (o: Operands, i: number): number => (R[(o.out + i) & M] = lerp(a(o, i), b(o, i), c(o, i)));
const age = (o: Operands, i: number): number => (R[(o.out + i) & M] = AGES[i]);
const outlived = (o: Operands, i: number): number => (R[(o.out + i) & M] = a(o, i) < AGES[i] ? 1 : 0);

/**
 * Each operation has a loop of its own: a shared loop that calls it per lane is several times slower. A turn takes four
 * lanes, because V8 does not unroll, and a turn costs about as much as a lane. Registers have room for the spare lanes.
 */
// prettier-ignore
export const COLUMN_OPS: Record<ArithmeticOp | 'mulAdd' | 'lerp' | 'copy' | 'age' | 'outlived', ColumnOp> = {
  add(o, n) { for (let i = 0; i < n; i += 4) { add(o, i); add(o, i + 1); add(o, i + 2); add(o, i + 3); } },
  sub(o, n) { for (let i = 0; i < n; i += 4) { sub(o, i); sub(o, i + 1); sub(o, i + 2); sub(o, i + 3); } },
  mul(o, n) { for (let i = 0; i < n; i += 4) { mul(o, i); mul(o, i + 1); mul(o, i + 2); mul(o, i + 3); } },
  div(o, n) { for (let i = 0; i < n; i += 4) { div(o, i); div(o, i + 1); div(o, i + 2); div(o, i + 3); } },
  min(o, n) { for (let i = 0; i < n; i += 4) { min(o, i); min(o, i + 1); min(o, i + 2); min(o, i + 3); } },
  max(o, n) { for (let i = 0; i < n; i += 4) { max(o, i); max(o, i + 1); max(o, i + 2); max(o, i + 3); } },
  neg(o, n) { for (let i = 0; i < n; i += 4) { neg(o, i); neg(o, i + 1); neg(o, i + 2); neg(o, i + 3); } },
  abs(o, n) { for (let i = 0; i < n; i += 4) { abs(o, i); abs(o, i + 1); abs(o, i + 2); abs(o, i + 3); } },
  sqrt(o, n) { for (let i = 0; i < n; i += 4) { sqrt(o, i); sqrt(o, i + 1); sqrt(o, i + 2); sqrt(o, i + 3); } },
  floor(o, n) { for (let i = 0; i < n; i += 4) { floor(o, i); floor(o, i + 1); floor(o, i + 2); floor(o, i + 3); } },
  trunc(o, n) { for (let i = 0; i < n; i += 4) { trunc(o, i); trunc(o, i + 1); trunc(o, i + 2); trunc(o, i + 3); } },
  less(o, n) { for (let i = 0; i < n; i += 4) { less(o, i); less(o, i + 1); less(o, i + 2); less(o, i + 3); } },
  atMost(o, n) { for (let i = 0; i < n; i += 4) { atMost(o, i); atMost(o, i + 1); atMost(o, i + 2); atMost(o, i + 3); } },
  equal(o, n) { for (let i = 0; i < n; i += 4) { equal(o, i); equal(o, i + 1); equal(o, i + 2); equal(o, i + 3); } },
  and(o, n) { for (let i = 0; i < n; i += 4) { and(o, i); and(o, i + 1); and(o, i + 2); and(o, i + 3); } },
  or(o, n) { for (let i = 0; i < n; i += 4) { or(o, i); or(o, i + 1); or(o, i + 2); or(o, i + 3); } },
  not(o, n) { for (let i = 0; i < n; i += 4) { not(o, i); not(o, i + 1); not(o, i + 2); not(o, i + 3); } },
  select(o, n) { for (let i = 0; i < n; i += 4) { select(o, i); select(o, i + 1); select(o, i + 2); select(o, i + 3); } },
  mulAdd(o, n) { for (let i = 0; i < n; i += 4) { mulAdd(o, i); mulAdd(o, i + 1); mulAdd(o, i + 2); mulAdd(o, i + 3); } },
  lerp(o, n) { for (let i = 0; i < n; i += 4) { mix(o, i); mix(o, i + 1); mix(o, i + 2); mix(o, i + 3); } },
  age(o, n) { for (let i = 0; i < n; i += 4) { age(o, i); age(o, i + 1); age(o, i + 2); age(o, i + 3); } },
  outlived(o, n) { for (let i = 0; i < n; i += 4) { outlived(o, i); outlived(o, i + 1); outlived(o, i + 2); outlived(o, i + 3); } },
  copy(o, n) {
    if (o.maskA) R.copyWithin(o.out, o.a, o.a + n);
    else for (let i = 0; i < n; i++) R[(o.out + i) & M] = R[o.a];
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
  return (o, n) => {
    for (let i = 0; i < n; i++) R[(o.out + i) & M] = entries[clampedIndex(a(o, i), entries.length - 2)];
  };
}

export function blendIn(table: readonly number[]): ColumnOp {
  const entries = entriesOf(table);
  return (o, n) => {
    for (let i = 0; i < n; i++) {
      const at = clampedIndex(a(o, i), entries.length - 2);
      R[(o.out + i) & M] = lerp(entries[at], entries[at + 1], b(o, i));
    }
  };
}

/** Writes all three channels at once, to the places in `outs`. */
export function noiseIn(heap: Heap, address: number, outs: readonly number[]): ColumnOp {
  return (o, n) => {
    for (let i = 0; i < n; i++) {
      noisePoint[0] = a(o, i);
      noisePoint[1] = b(o, i);
      noisePoint[2] = c(o, i);
      sampleNoise(heap.i32, address >> 2);
      for (let channel = 0; channel < 3; channel++) R[(outs[channel] + i) & M] = noisePoint[channel];
    }
  };
}
