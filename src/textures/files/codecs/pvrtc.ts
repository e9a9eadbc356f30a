import { repeatInSlices } from '../../../support/slices.js';
import type { Decoder } from './decoder.js';

// PVRTC is two small pictures, with one colour per block each, and for every pixel a weight between their enlargements.

/** Weights are eighths. The other marks are for a pixel that is cut out, or takes its weight from its neighbours. */
const WEIGHTS = [0, 3, 5, 8];
const enum Mark {
  CutOut = 16,
  FromAround = 32,
  FromSides,
  FromAboveAndBelow,
}
const WEIGHTS_WITH_CUTOUT = [0, 4, 4 + Mark.CutOut, 8];

/** Blocks are stored along a Z curve, in squares of the shorter side. */
function blockIndex(x: number, y: number, shorter: number): number {
  let index = 0;
  for (let bit = 1; bit < shorter; bit <<= 1) index |= ((y & bit) + 2 * (x & bit)) * bit;
  return index + Math.floor(Math.max(x, y) / shorter) * shorter * shorter;
}

/** Five bits a colour, and four of alpha. The first picture's blue has one bit less. */
function colourOf(word: number, isFirst: boolean): number[] {
  const toFive = (value: number, bits: number): number => (value << (5 - bits)) | (value >> (2 * bits - 5));
  const bits = word & 0x8000 ? 5 : 4;
  const channel = (place: number): number => (word >> (place * bits)) & ((1 << bits) - 1);
  const blue = isFirst ? toFive(channel(0) >> 1, bits - 1) : toFive(channel(0), bits);
  return [toFive(channel(2), bits), toFive(channel(1), bits), blue, bits === 5 ? 15 : (word >> 11) & 14];
}

function weightAt(x: number, y: number, bits: number, isSpecial: boolean, blockWidth: number): number {
  if (blockWidth === 4) return (isSpecial ? WEIGHTS_WITH_CUTOUT : WEIGHTS)[(bits >>> (8 * y + 2 * x)) & 3];
  if (!isSpecial) return 8 * ((bits >>> (8 * y + x)) & 1);
  // Only a chequerboard is stored, and two of its pixels each give up a bit to say how the rest are filled in.
  if ((x ^ y) & 1) return !(bits & 1) ? Mark.FromAround : bits & (1 << 20) ? Mark.FromAboveAndBelow : Mark.FromSides;
  const shift = 8 * y + (x & 6);
  const stored = (bits >>> shift) & 3;
  return WEIGHTS[!shift || (shift === 20 && bits & 1) ? 3 * (stored >> 1) : stored];
}

export const decodePvrtc: Decoder = async (data, width, height, { width: blockWidth, hasAlpha }) => {
  const [across, down] = [Math.max(2, width / blockWidth), Math.max(2, height / 4)];
  const [fullWidth, fullHeight] = [across * blockWidth, 4 * down];
  const view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  const colours = new Uint8Array(8 * across * down);
  const weights = new Uint8Array(fullWidth * fullHeight);
  function unpackBlock(column: number, row: number): void {
    const block = row * across + column;
    const at = 8 * blockIndex(column, row, Math.min(across, down));
    const bits = view.getUint32(at, true);
    const [first, second] = [view.getUint16(at + 4, true), view.getUint16(at + 6, true)];
    colours.set([...colourOf(first, true), ...colourOf(second, false)], 8 * block);
    for (let y = 0; y < 4; y++) {
      const start = (4 * row + y) * fullWidth + blockWidth * column;
      for (let x = 0; x < blockWidth; x++) weights[start + x] = weightAt(x, y, bits, Boolean(first & 1), blockWidth);
    }
  }
  await repeatInSlices(down, (row) => {
    for (let column = 0; column < across; column++) unpackBlock(column, row);
  });

  const stored = (x: number, y: number): number => weights[(y & (fullHeight - 1)) * fullWidth + (x & (fullWidth - 1))];
  function filledIn(x: number, y: number): number {
    const mark = stored(x, y);
    if (mark < Mark.FromAround) return mark;
    const sides = stored(x - 1, y) + stored(x + 1, y);
    const others = stored(x, y - 1) + stored(x, y + 1);
    return mark === Mark.FromAround ? (sides + others + 2) >> 2 : ((mark === Mark.FromSides ? sides : others) + 1) >> 1;
  }

  /** One channel of the two pictures, as a byte. Their colours stand at the middles of the blocks, and wrap around. */
  function enlarged(x: number, y: number, channel: number): number {
    const u = x / blockWidth + across - 0.5;
    const v = y / 4 + down - 0.5;
    let sum = 0;
    for (let corner = 0; corner < 4; corner++) {
      const block = (((v | 0) + (corner >> 1)) & (down - 1)) * across + (((u | 0) + (corner & 1)) & (across - 1));
      sum += colours[8 * block + channel] * (corner & 1 ? u % 1 : 1 - (u % 1)) * (corner & 2 ? v % 1 : 1 - (v % 1));
    }
    return (channel & 3) === 3 ? ((16 * sum) | 0) + (sum | 0) : ((8 * sum) | 0) + (sum >> 2);
  }

  const out = new Uint8Array(4 * width * height);
  await repeatInSlices(height, (y) => {
    for (let x = 0, at = 4 * y * width; x < width; x++, at += 4) {
      const marked = filledIn(x, y);
      const weight = marked & ~Mark.CutOut;
      for (let i = 0; i < 4; i++)
        out[at + i] = ((8 - weight) * enlarged(x, y, i) + weight * enlarged(x, y, 4 + i)) >> 3;
      if (!hasAlpha) out[at + 3] = 255;
      else if (marked & Mark.CutOut) out[at + 3] = 0;
    }
  });
  return out;
};
