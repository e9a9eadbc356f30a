import { NeutrinoError } from '../../../support/errors.js';
import { inSlices, type Pieces } from '../../../support/slices.js';
import { NOISE_SIDE as SIDE } from '../../kernels/kernel.js';
import { Taus88 } from '../../sim/stepping/taus88.js';

const CHANNELS = 3;
const ROW = SIDE * CHANNELS;
const PLANE = SIDE * ROW;
/** The top of each channel's range; the bottom is -1. */
const CHANNEL_TOPS = [0.5, 0.7, 1];
/** Each octave fills its lattice's planes and adds all of the volume's. One more pass makes the bytes. */
export const NOISE_PIECES = 2 * SIDE - 2 + (Math.log2(SIDE) + 1) * SIDE;

let volume: Promise<Int32Array> | undefined;

/** The editor's noise volume. It is made once, in slices that leave the page responsive. */
export function generateNoise(onProgress?: (fraction: number) => void): Promise<Int32Array> {
  return (volume ??= inSlices(noisePieces(), (pieces) => onProgress?.(pieces / NOISE_PIECES)));
}

/** Reads `neutrinoparticles.noise.bin`: the side as a little-endian word, then three bytes per cell. */
export function readNoiseFile(file: ArrayBuffer): Int32Array {
  const size = 4 + SIDE * PLANE;
  if (file.byteLength !== size || new DataView(file).getUint32(0, true) !== SIDE) {
    const reason = `this is not a noise file, which is ${size} bytes for ${SIDE} cells a side; it has ${file.byteLength}`;
    throw new NeutrinoError('noise-failed', reason);
  }
  const bytes = new Uint8Array(file, 4);
  return new Int32Array(SIDE ** 3).map((_, i) => bytes[3 * i] | (bytes[3 * i + 1] << 8) | (bytes[3 * i + 2] << 16));
}

/** Makes the volume a piece at a time. */
export function* noisePieces(): Pieces<Int32Array> {
  const random = new Taus88(120);
  const sum = new Float64Array(SIDE * PLANE);
  const plane = new Float64Array(PLANE);
  for (let side = 2, amplitude = 0.7; side <= SIDE; side *= 2, amplitude **= 1.2) {
    const lattice = new Float64Array(side ** 3 * CHANNELS);
    for (let z = 0; z < side; z++)
      yield fillRandomly(lattice.subarray(z * side * side * CHANNELS, (z + 1) * side * side * CHANNELS), random);
    for (let z = 0; z < SIDE; z++)
      yield addClamped(sum.subarray(z * PLANE, (z + 1) * PLANE), enlargedPlane(lattice, side, z, plane), amplitude);
  }
  const cells = new Int32Array(SIDE ** 3);
  for (let z = 0; z < SIDE; z++) yield quantise(sum, cells, z);
  return cells;
}

function fillRandomly(points: Float64Array, random: Taus88): void {
  for (let point = 0; point < points.length; point += CHANNELS) {
    for (let channel = CHANNELS - 1; channel >= 0; channel--)
      points[point + channel] = (random.next() >>> 0) / 2 ** 31 - 1;
  }
}

function catmullRom(a: number, b: number, c: number, d: number, t: number): number {
  return 0.5 * (2 * b + (c - a) * t + (2 * a - 5 * b + 4 * c - d) * t * t + (3 * b - a - 3 * c + d) * t * t * t);
}

/** One plane of the lattice enlarged to full size: along z, then y, then x. */
function enlargedPlane(lattice: Float64Array, side: number, z: number, plane: Float64Array): Float64Array {
  const row = side * CHANNELS;
  if (side === SIDE) return lattice.subarray(z * PLANE, (z + 1) * PLANE);
  const wrap = (index: number): number => index & (side - 1);
  const cellOf = (position: number): number => Math.floor((position * side) / SIDE);
  const fractionOf = (position: number): number => ((position * side) / SIDE) % 1;

  const alongZ = (y: number, firstY: number): Float64Array => {
    const [a, b, c, d] = [-1, 0, 1, 2].map((dz) => (wrap(cellOf(z) + dz) * side + wrap(dz < 0 ? firstY : y)) * row);
    const t = fractionOf(z);
    const out = new Float64Array(row);
    for (let i = 0; i < row; i++)
      out[i] = catmullRom(lattice[a + i], lattice[b + i], lattice[c + i], lattice[d + i], t);
    return out;
  };
  const rows = Array.from({ length: side }, (_, y) => alongZ(y, y));
  // The editor takes one sample of the farthest row from the row before it. Effects are tuned to the result.
  const farRows = Array.from({ length: side }, (_, y) => alongZ(y + 2, y + 1));

  const line = new Float64Array(row);
  for (let y = 0; y < SIDE; y++) {
    const cell = cellOf(y),
      t = fractionOf(y);
    const a = rows[wrap(cell - 1)],
      b = rows[cell],
      c = rows[wrap(cell + 1)],
      d = farRows[cell];
    for (let i = 0; i < row; i++) line[i] = catmullRom(a[i], b[i], c[i], d[i], t);
    enlargeLine(line, side, plane, y * ROW);
  }
  return plane;
}

function enlargeLine(line: Float64Array, side: number, out: Float64Array, start: number): void {
  const span = SIDE / side;
  const stride = side / SIDE;
  for (let cell = 0; cell < side; cell++) {
    for (let channel = 0; channel < CHANNELS; channel++) {
      const a = line[((cell - 1) & (side - 1)) * CHANNELS + channel],
        b = line[cell * CHANNELS + channel];
      const c = line[((cell + 1) & (side - 1)) * CHANNELS + channel],
        d = line[((cell + 2) & (side - 1)) * CHANNELS + channel];
      // The curve's coefficients serve a whole span.
      const linear = c - a,
        square = 2 * a - 5 * b + 4 * c - d,
        cubic = 3 * b - a - 3 * c + d;
      for (let t = 0, at = start + cell * span * CHANNELS + channel; t < 1; t += stride, at += CHANNELS)
        out[at] = 0.5 * (2 * b + linear * t + square * t * t + cubic * t * t * t);
    }
  }
}

function addClamped(sum: Float64Array, octave: Float64Array, amplitude: number): void {
  for (let i = 0; i < sum.length; i++) {
    const total = octave[i] * amplitude + sum[i];
    sum[i] = total > 1 ? 1 : total < -1 ? -1 : total;
  }
}

function quantise(sum: Float64Array, cells: Int32Array, z: number): void {
  for (let cell = z * SIDE * SIDE; cell < (z + 1) * SIDE * SIDE; cell++) {
    for (let channel = 0; channel < CHANNELS; channel++) {
      const value = (CHANNEL_TOPS[channel] + 1) * (0.5 * sum[cell * CHANNELS + channel] + 0.5) - 1;
      // The value is from -0.5 to 255.5, so cutting its fraction off also clamps it.
      cells[cell] |= (128 * value + 127.5) << (8 * channel);
    }
  }
}
