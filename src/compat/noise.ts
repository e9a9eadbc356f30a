import { fetchFile } from '../assets/store/fetch-file.js';
import { placeNoise } from '../runtime/extras/noise.js';
import { noisePoint, sampleNoise } from '../runtime/extras/noise/sample.js';
import { NOISE_PIECES, noisePieces, readNoiseFile } from '../runtime/extras/noise/volume.js';
import type { Heap } from '../runtime/kernels/heap.js';
import { NOISE_SIDE as SIDE } from '../runtime/kernels/kernel.js';
import { inFile } from '../support/errors.js';
import type { Vector } from './vector-helpers.js';

const CALM = 0x808080;

// All contexts share one volume. Until a program makes or loads the noise, effects play without turbulence.
let volume: Int32Array | undefined;
const heaps = new Set<Heap>();

export const noiseSoFar = (): Int32Array => volume ?? new Int32Array(SIDE ** 3).fill(CALM);

/** Keeps a heap's copy of the noise up to date, for as long as anything uses that heap. */
export function keepNoiseOn(heap: Heap): void {
  for (const other of heaps) if (!other.users) heaps.delete(other);
  if (volume && !heaps.has(heap)) placeNoise(heap, volume, true);
  heaps.add(heap);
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

export function writeNoiseAt(out: Vector, point: Vector): void {
  for (let i = 0; i < 3; i++) noisePoint[i] = point[i];
  if (volume) sampleNoise(volume, 0);
  for (let i = 0; i < 3; i++) out[i] = volume ? noisePoint[i] : CALM & 0xff;
}
