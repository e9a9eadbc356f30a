import { repeatInSlices } from '../../../support/slices.js';
import type { Decoder } from './decoder.js';

export const decodePlain: Decoder = async (data, width, height, { bytes, masks = [] }) => {
  const out = new Uint8Array(4 * width * height);
  const hasColour = masks.slice(0, 3).some(Boolean);
  const isRgba = bytes === 4 && masks[3] && masks.every((mask, channel) => mask === 255 * 256 ** channel);

  function decodeChannel(channel: number, first: number, end: number): void {
    const mask = masks[channel] ?? 0;
    // A picture of alpha alone is white, so that it can be tinted.
    const absent = channel < 3 && hasColour ? 0 : 255;
    for (let pixel = first; pixel < end; pixel++) {
      let word = 0;
      for (let i = 0; i < bytes; i++) word |= data[bytes * pixel + i] << (8 * i);
      out[4 * pixel + channel] = mask ? (255 * ((word & mask) >>> 0)) / mask + 0.5 : absent;
    }
  }

  await repeatInSlices(height, (row) => {
    const [first, end] = [row * width, (row + 1) * width];
    if (isRgba) out.set(data.subarray(4 * first, 4 * end), 4 * first);
    else for (let channel = 0; channel < 4; channel++) decodeChannel(channel, first, end);
  });
  return out;
};
