import { fetchFile } from '../assets/fetch-file.js';
import { inFile } from '../errors.js';
import type { Heap } from '../kernel/heap.js';
import { NOISE_SIDE as SIDE } from '../kernel/kernel.js';
import { placeNoise } from '../sim/compiled-emitter.js';
import { NOISE_PIECES, noisePieces, readNoiseFile } from '../sim/noise.js';
import type { Vector } from './vector-helpers.js';

const CALM = 0x808080;

// All contexts share it. Until a program makes or loads the noise, effects play without turbulence.
let volume: Int32Array | undefined;
const heaps = new Set<Heap>();

export function noiseFor(heap: Heap): Int32Array {
  heaps.add(heap);
  return volume ?? new Int32Array(SIDE ** 3).fill(CALM);
}

function setNoise(made: Int32Array): void {
  volume = made;
  for (const heap of heaps) placeNoise(heap, made, true);
}

export class NoiseGenerator {
  progress = 0;
  readonly #pieces = noisePieces();

  /** Does a little of the work, and returns whether all of it is done. */
  step(): boolean {
    if (this.progress === 1) return true;
    const { done, value } = this.#pieces.next();
    this.progress = done ? 1 : this.progress + 1 / (NOISE_PIECES + 2);
    if (done) setNoise(value);
    return Boolean(done);
  }
}

/** `folder` ends with a slash, and holds `neutrinoparticles.noise.bin`. */
export function initializeNoise(folder: string = '', onLoad?: () => void, onError?: (error: Error) => void): void {
  if (volume) return onLoad?.();
  const url = `${folder}neutrinoparticles.noise.bin`;
  fetchFile(url)
    .then(async ({ blob }) => setNoise(readNoiseFile(await blob.arrayBuffer())))
    .then(onLoad, (error: unknown) => (onError ?? console.error)(inFile(error, url)));
}

/** The editor wraps a negative index one cell short. */
const wrap = (index: number): number => (index < 0 ? SIDE - 1 + (index % SIDE) : index % SIDE);

export function sampleNoise(out: Vector, point: Vector): void {
  const places = [point[0] * SIDE, point[1] * SIDE, point[2] * SIDE];
  out[0] = out[1] = out[2] = 0;
  for (let corner = 0; corner < 8; corner++) {
    let weight = 1;
    let cell = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const whole = Math.floor(places[axis]);
      const side = (corner >> axis) & 1;
      weight *= side ? places[axis] - whole : 1 + whole - places[axis];
      cell = cell * SIDE + wrap(whole + side);
    }
    for (let channel = 0; channel < 3; channel++)
      out[channel] += weight * (((volume?.[cell] ?? CALM) >> (8 * channel)) & 255);
  }
}
