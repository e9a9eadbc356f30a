import type { Heap } from '../kernels/heap.js';
import type { Noise } from '../kernels/simd/constants.js';
import { writeSample } from './noise/sample-simd.js';
import { noisePoint, sampleNoise } from './noise/sample.js';

const addresses = new WeakMap<Heap, number>();

/** Puts the volume on a heap, where all models share one copy. */
export function placeNoise(heap: Heap, volume: Int32Array, replaces: boolean = false): Noise {
  const known = addresses.get(heap);
  const address = known ?? heap.allocate(volume.byteLength);
  addresses.set(heap, address);
  if (replaces || known === undefined) heap.i32.set(volume, address / 4);
  return {
    address,
    writeSample: (code, constants, point) => writeSample(code, constants, address, point),
    point: noisePoint,
    sample: () => sampleNoise(heap.i32, address >> 2),
  };
}

export { generateNoise, readNoiseFile } from './noise/volume.js';
