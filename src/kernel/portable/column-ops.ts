import type { ArithmeticOp } from '../../effect/expr.js';
import { NOISE_SIDE } from '../kernel.js';

export type Column = Float32Array | Float64Array;
export type ColumnOp = (count: number, out: Column, a: Column, b: Column, c: Column) => void;

/** Each operation has a loop of its own: a shared loop that calls it per lane is several times slower. */
// prettier-ignore
export const COLUMN_OPS: Record<ArithmeticOp, ColumnOp> = {
  add(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] + b[i]; },
  sub(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] - b[i]; },
  mul(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] * b[i]; },
  div(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] / b[i]; },
  min(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = b[i] < a[i] ? b[i] : a[i]; },
  max(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] < b[i] ? b[i] : a[i]; },
  neg(n, out, a) { for (let i = 0; i < n; i++) out[i] = -a[i]; },
  abs(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.abs(a[i]); },
  sqrt(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.sqrt(a[i]); },
  floor(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.floor(a[i]); },
  trunc(n, out, a) { for (let i = 0; i < n; i++) out[i] = Math.trunc(a[i]); },
  less(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = +(a[i] < b[i]); },
  atMost(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = +(a[i] <= b[i]); },
  equal(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = +(a[i] === b[i]); },
  and(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] & b[i]; },
  or(n, out, a, b) { for (let i = 0; i < n; i++) out[i] = a[i] | b[i]; },
  not(n, out, a) { for (let i = 0; i < n; i++) out[i] = 1 - a[i]; },
  select(n, out, a, b, c) { for (let i = 0; i < n; i++) out[i] = a[i] ? b[i] : c[i]; },
};

const clampedIndex = (index: number, last: number): number => (index > 0 ? Math.min(index, last) | 0 : 0);
const { fround } = Math;
/** Rounds where SIMD does, so that both engines give the same bits. */
const lerp = (from: number, to: number, fraction: number): number =>
  fround(from + fround(fround(to - from) * fround(fraction)));

export function lookupIn(entries: Column): ColumnOp {
  return (n, out, index) => {
    for (let i = 0; i < n; i++) out[i] = entries[clampedIndex(index[i], entries.length - 1)];
  };
}

export function blendIn(entries: Column): ColumnOp {
  const last = entries.length - 1;
  const isSingle = entries instanceof Float32Array;
  return (n, out, index, fraction) => {
    for (let i = 0; i < n; i++) {
      const at = clampedIndex(index[i], last);
      const from = entries[at],
        to = entries[Math.min(at + 1, last)];
      out[i] = isSingle ? lerp(from, to, fraction[i]) : from + (to - from) * fraction[i];
    }
  };
}

/** Negative cells wrap one short, as they do in the editor. */
const wrap = (cell: number): number => (cell + (cell >> 31)) & (NOISE_SIDE - 1);

/** Saturates, as SIMD's conversion does. */
const toCell = (whole: number): number => Math.max(-(2 ** 31), Math.min(whole, 2 ** 31 - 1)) | 0;

export function noiseIn(heap: { i32: Int32Array }, address: number, channel: number): ColumnOp {
  const at = (x: number, y: number, z: number): number =>
    (heap.i32[address / 4 + wrap(x) + NOISE_SIDE * (wrap(y) + NOISE_SIDE * wrap(z))] >> (8 * channel)) & 0xff;
  return (n, out, xs, ys, zs) => {
    for (let i = 0; i < n; i++) {
      const px = fround(xs[i] * NOISE_SIDE),
        py = fround(ys[i] * NOISE_SIDE),
        pz = fround(zs[i] * NOISE_SIDE);
      const x = toCell(Math.floor(px)),
        y = toCell(Math.floor(py)),
        z = toCell(Math.floor(pz));
      const fy = py - Math.floor(py),
        fz = pz - Math.floor(pz);
      const left = lerp(lerp(at(x, y, z), at(x, y, z + 1), fz), lerp(at(x, y + 1, z), at(x, y + 1, z + 1), fz), fy);
      const right = lerp(
        lerp(at(x + 1, y, z), at(x + 1, y, z + 1), fz),
        lerp(at(x + 1, y + 1, z), at(x + 1, y + 1, z + 1), fz),
        fy,
      );
      out[i] = lerp(left, right, px - Math.floor(px));
    }
  };
}
