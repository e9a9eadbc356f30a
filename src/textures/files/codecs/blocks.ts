import { repeatInSlices } from '../../../support/slices.js';
import type { Decoder } from './decoder.js';

/** Writes the block at `data[at]` into 4 × 4 RGBA pixels. */
export type BlockDecoder = (data: Uint8Array, at: number, pixels: Uint8ClampedArray) => void;

/** Takes a value of some bits to a byte, as GPUs do. */
export const widen = (value: number, bits: number): number => (value << (8 - bits)) | (value >> (2 * bits - 8));

export function byBlocks(decodeBlock: BlockDecoder): Decoder {
  return async (data, width, height, { bytes }) => {
    const out = new Uint32Array(width * height);
    const pixels = new Uint8ClampedArray(64);
    const words = new Uint32Array(pixels.buffer);
    await repeatInSlices(Math.ceil(height / 4), (row) => {
      const top = 4 * row;
      for (let left = 0, at = row * Math.ceil(width / 4) * bytes; left < width; left += 4, at += bytes) {
        decodeBlock(data, at, pixels);
        for (let y = 0; y < 4 && top + y < height; y++)
          for (let x = 0; x < 4 && left + x < width; x++) out[(top + y) * width + left + x] = words[4 * y + x];
      }
    });
    return new Uint8Array(out.buffer);
  };
}

/** For a block of 8 bytes of alpha, then 8 of colour. */
export function withAlpha(decodeAlpha: BlockDecoder, decodeColour: BlockDecoder): Decoder {
  return byBlocks((data, at, pixels) => {
    decodeColour(data, at + 8, pixels);
    decodeAlpha(data, at, pixels);
  });
}
