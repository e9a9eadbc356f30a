import { NOISE_SIDE } from '../../kernels/kernel.js';

const { fround } = Math;

/** Rounds where SIMD does, so that both engines give the same bits. */
export const lerp = (from: number, to: number, fraction: number): number =>
  fround(from + fround(fround(to - from) * fraction));

/** Negative cells wrap one short, as they do in the editor. */
const wrap = (cell: number): number => (cell + (cell >> 31)) & (NOISE_SIDE - 1);

/** Saturates, as SIMD's conversion does. */
const toCell = (whole: number): number =>
  (whole > 2 ** 31 - 1 ? 2 ** 31 - 1 : whole < -(2 ** 31) ? -(2 ** 31) : whole) | 0;

/** A point goes in, and the three channels there come out. An array, so that no fraction is boxed. */
export const noisePoint = new Float32Array(3);

/** The volume starts at `cells[start]`. */
export function sampleNoise(cells: Int32Array, start: number): void {
  const x = fround(noisePoint[0] * NOISE_SIDE),
    y = fround(noisePoint[1] * NOISE_SIDE),
    z = fround(noisePoint[2] * NOISE_SIDE);
  const wholeX = Math.floor(x),
    wholeY = Math.floor(y),
    wholeZ = Math.floor(z);
  const alongX = fround(x - wholeX),
    alongY = fround(y - wholeY),
    alongZ = fround(z - wholeZ);
  const left = start + wrap(toCell(wholeX)),
    right = start + wrap((toCell(wholeX) + 1) | 0);
  const low = NOISE_SIDE * wrap(toCell(wholeY)),
    high = NOISE_SIDE * wrap((toCell(wholeY) + 1) | 0);
  const near = NOISE_SIDE ** 2 * wrap(toCell(wholeZ)),
    far = NOISE_SIDE ** 2 * wrap((toCell(wholeZ) + 1) | 0);
  // Each cell holds all three channels, so it is read once.
  let a = cells[left + low + near],
    b = cells[left + low + far],
    c = cells[left + high + near],
    d = cells[left + high + far];
  let e = cells[right + low + near],
    f = cells[right + low + far],
    g = cells[right + high + near],
    h = cells[right + high + far];
  for (
    let channel = 0;
    channel < 3;
    channel++, a >>= 8, b >>= 8, c >>= 8, d >>= 8, e >>= 8, f >>= 8, g >>= 8, h >>= 8
  ) {
    const atLeft = lerp(lerp(a & 255, b & 255, alongZ), lerp(c & 255, d & 255, alongZ), alongY);
    const atRight = lerp(lerp(e & 255, f & 255, alongZ), lerp(g & 255, h & 255, alongZ), alongY);
    noisePoint[channel] = lerp(atLeft, atRight, alongX);
  }
}
