import { Table } from '../../../plan/obstacle.js';
import type { ArithmeticOp } from '../../../plan/operation.js';
import type { Heap } from '../heap.js';
import { lerp, noisePoint, sampleNoise } from '../../extras/noise/sample.js';
import { aAt, bAt, cAt, least, most, outAt, type ColumnOp } from './operands.js';
import { AGES, M, R, type Register } from './registers.js';

const { fround } = Math;

export type ColumnOpName = ArithmeticOp | 'mulAdd' | 'lerp' | 'copy' | 'age' | 'outlived';

/**
 * Each operation has a loop of its own: a shared loop that calls it per lane is several times slower. A turn takes four
 * lanes, because V8 does not unroll, and a turn costs about as much as a lane. Registers have room for the spare lanes.
 */
// prettier-ignore
export const COLUMN_OPS: Record<ColumnOpName, ColumnOp> = {
  add(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = R[a] + R[b]; R[to + 1] = R[a + 1] + R[b + 1];
    R[to + 2] = R[a + 2] + R[b + 2]; R[to + 3] = R[a + 3] + R[b + 3]; } },
  sub(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = R[a] - R[b]; R[to + 1] = R[a + 1] - R[b + 1];
    R[to + 2] = R[a + 2] - R[b + 2]; R[to + 3] = R[a + 3] - R[b + 3]; } },
  mul(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = R[a] * R[b]; R[to + 1] = R[a + 1] * R[b + 1];
    R[to + 2] = R[a + 2] * R[b + 2]; R[to + 3] = R[a + 3] * R[b + 3]; } },
  div(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = R[a] / R[b]; R[to + 1] = R[a + 1] / R[b + 1];
    R[to + 2] = R[a + 2] / R[b + 2]; R[to + 3] = R[a + 3] / R[b + 3]; } },
  min(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = least(R[a], R[b]); R[to + 1] = least(R[a + 1], R[b + 1]);
    R[to + 2] = least(R[a + 2], R[b + 2]); R[to + 3] = least(R[a + 3], R[b + 3]); } },
  max(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = most(R[a], R[b]); R[to + 1] = most(R[a + 1], R[b + 1]);
    R[to + 2] = most(R[a + 2], R[b + 2]); R[to + 3] = most(R[a + 3], R[b + 3]); } },
  neg(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = -R[a]; R[to + 1] = -R[a + 1]; R[to + 2] = -R[a + 2]; R[to + 3] = -R[a + 3]; } },
  abs(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = Math.abs(R[a]); R[to + 1] = Math.abs(R[a + 1]);
    R[to + 2] = Math.abs(R[a + 2]); R[to + 3] = Math.abs(R[a + 3]); } },
  sqrt(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = Math.sqrt(R[a]); R[to + 1] = Math.sqrt(R[a + 1]);
    R[to + 2] = Math.sqrt(R[a + 2]); R[to + 3] = Math.sqrt(R[a + 3]); } },
  floor(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = Math.floor(R[a]); R[to + 1] = Math.floor(R[a + 1]);
    R[to + 2] = Math.floor(R[a + 2]); R[to + 3] = Math.floor(R[a + 3]); } },
  trunc(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = Math.trunc(R[a]); R[to + 1] = Math.trunc(R[a + 1]);
    R[to + 2] = Math.trunc(R[a + 2]); R[to + 3] = Math.trunc(R[a + 3]); } },
  less(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = +(R[a] < R[b]); R[to + 1] = +(R[a + 1] < R[b + 1]);
    R[to + 2] = +(R[a + 2] < R[b + 2]); R[to + 3] = +(R[a + 3] < R[b + 3]); } },
  atMost(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = +(R[a] <= R[b]); R[to + 1] = +(R[a + 1] <= R[b + 1]);
    R[to + 2] = +(R[a + 2] <= R[b + 2]); R[to + 3] = +(R[a + 3] <= R[b + 3]); } },
  equal(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = +(R[a] === R[b]); R[to + 1] = +(R[a + 1] === R[b + 1]);
    R[to + 2] = +(R[a + 2] === R[b + 2]); R[to + 3] = +(R[a + 3] === R[b + 3]); } },
  and(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = R[a] * R[b]; R[to + 1] = R[a + 1] * R[b + 1];
    R[to + 2] = R[a + 2] * R[b + 2]; R[to + 3] = R[a + 3] * R[b + 3]; } },
  or(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i);
    R[to] = most(R[a], R[b]); R[to + 1] = most(R[a + 1], R[b + 1]);
    R[to + 2] = most(R[a + 2], R[b + 2]); R[to + 3] = most(R[a + 3], R[b + 3]); } },
  not(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = 1 - R[a]; R[to + 1] = 1 - R[a + 1]; R[to + 2] = 1 - R[a + 2]; R[to + 3] = 1 - R[a + 3]; } },
  select(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i), c = cAt(o, i);
    R[to] = R[a] ? R[b] : R[c]; R[to + 1] = R[a + 1] ? R[b + 1] : R[c + 1];
    R[to + 2] = R[a + 2] ? R[b + 2] : R[c + 2]; R[to + 3] = R[a + 3] ? R[b + 3] : R[c + 3]; } },
  mulAdd(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i), c = cAt(o, i);
    R[to] = fround(R[a] * R[b]) + R[c]; R[to + 1] = fround(R[a + 1] * R[b + 1]) + R[c + 1];
    R[to + 2] = fround(R[a + 2] * R[b + 2]) + R[c + 2]; R[to + 3] = fround(R[a + 3] * R[b + 3]) + R[c + 3]; } },
  lerp(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), b = bAt(o, i), c = cAt(o, i);
    R[to] = lerp(R[a], R[b], R[c]); R[to + 1] = lerp(R[a + 1], R[b + 1], R[c + 1]);
    R[to + 2] = lerp(R[a + 2], R[b + 2], R[c + 2]); R[to + 3] = lerp(R[a + 3], R[b + 3], R[c + 3]); } },
  age(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i);
    R[to] = AGES[i]; R[to + 1] = AGES[i + 1]; R[to + 2] = AGES[i + 2]; R[to + 3] = AGES[i + 3]; } },
  outlived(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = +(R[a] < AGES[i]); R[to + 1] = +(R[a + 1] < AGES[i + 1]);
    R[to + 2] = +(R[a + 2] < AGES[i + 2]); R[to + 3] = +(R[a + 3] < AGES[i + 3]); } },
  copy(o, start, end) { for (let i = start; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = R[a]; R[to + 1] = R[a + 1]; R[to + 2] = R[a + 2]; R[to + 3] = R[a + 3]; } },
};

/** A constant limit keeps all of its digits, as the age does. */
export function outlivedBy(limit: number): ColumnOp {
  return (o, start, end) => {
    for (let i = start; i < end; i += 4) {
      const to = outAt(o, i);
      R[to] = +(limit < AGES[i]);
      R[to + 1] = +(limit < AGES[i + 1]);
      R[to + 2] = +(limit < AGES[i + 2]);
      R[to + 3] = +(limit < AGES[i + 3]);
    }
  };
}

const clampedIndex = (index: number, last: number): number => (index > 0 ? (index < last ? index | 0 : last) : 0);

const copies = new WeakMap<readonly number[], Float32Array>();

/** One copy for all operations on a table, with its last entry twice. */
const entriesOf = (table: readonly number[]): Float32Array =>
  copies.get(table) ?? copies.set(table, Float32Array.from([...table, table.at(-1)!])).get(table)!;

export function lookupIn(table: readonly number[]): ColumnOp {
  const entries = entriesOf(table);
  return (o, start, end) => {
    for (let i = start; i < end; i++) R[outAt(o, i)] = entries[clampedIndex(R[aAt(o, i)], entries.length - 2)];
  };
}

export function blendIn(table: readonly number[]): ColumnOp {
  const entries = entriesOf(table);
  return (o, start, end) => {
    for (let i = start; i < end; i++) {
      const at = clampedIndex(R[aAt(o, i)], entries.length - 2);
      R[outAt(o, i)] = lerp(entries[at], entries[at + 1], R[bAt(o, i)]);
    }
  };
}

/** Writes all three channels at once, to `outs`. */
export function noiseIn(heap: Heap, address: number, outs: readonly Register[]): ColumnOp {
  return (o, start, end) => {
    for (let i = start; i < end; i++) {
      noisePoint[0] = R[aAt(o, i)];
      noisePoint[1] = R[bAt(o, i)];
      noisePoint[2] = R[cAt(o, i)];
      sampleNoise(heap.i32, address >> 2);
      for (let channel = 0; channel < 3; channel++) R[(outs[channel].place + i) & M] = noisePoint[channel];
    }
  };
}

/** Writes four words in a row of the obstacles' table to `outs`. */
export function obstaclesIn(heap: Heap, address: number, [a, b, c, d]: readonly Register[]): ColumnOp {
  return (o, start, end) => {
    const { f32 } = heap;
    for (let i = start; i < end; i++) {
      const at = (address >> 2) + (R[aAt(o, i)] & (Table.Size - 1));
      R[(a.place + i) & M] = f32[at];
      R[(b.place + i) & M] = f32[at + 1];
      R[(c.place + i) & M] = f32[at + 2];
      R[(d.place + i) & M] = f32[at + 3];
    }
  };
}
