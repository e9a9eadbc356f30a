import { byBlocks, widen, withAlpha, type BlockDecoder } from './blocks.js';

// ETC2 puts three more modes into the ETC1 blocks whose second colour would overflow. A block's pixels go by columns.

const SMALL_STEPS = [2, 5, 9, 13, 18, 24, 33, 47];
const LARGE_STEPS = [8, 17, 29, 42, 60, 80, 106, 183];
const DISTANCES = [3, 6, 11, 16, 23, 32, 41, 64];
// prettier-ignore
const ALPHA_STEPS = [
  3, 6, 9, 15,  3, 7, 10, 13,  2, 5, 8, 13,  2, 4, 6, 13,  3, 6, 8, 12,  3, 7, 9, 11,  4, 7, 8, 11,  3, 5, 8, 11,
  2, 6, 8, 10,  2, 5, 8, 10,  2, 4, 8, 10,  2, 5, 7, 10,  3, 4, 7, 10,  1, 2, 3, 10,  4, 6, 8, 9,  3, 5, 7, 9,
];

type Rgb = readonly number[];

/** Four colours for each half of a block. */
const palette = new Uint8ClampedArray(32);

function setColour(entry: number, colour: Rgb, shift: number): void {
  for (let i = 0; i < 3; i++) palette[4 * entry + i] = colour[i] + shift;
  palette[4 * entry + 3] = 255;
}

function setHalf(half: number, colour: Rgb, table: number, isOpaque: boolean): void {
  const small = isOpaque ? SMALL_STEPS[table] : 0;
  const large = LARGE_STEPS[table];
  [small, large, -small, -large].forEach((shift, i) => setColour(4 * half + i, colour, shift));
}

const widened = (bits: number, ...channels: number[]): Rgb => channels.map((channel) => widen(channel, bits));

function setTMode([a, b, c, d]: Uint8Array): void {
  const distance = DISTANCES[((d >> 1) & 6) | (d & 1)];
  setColour(0, widened(4, ((a >> 1) & 12) | (a & 3), b >> 4, b & 15), 0);
  for (let i = 1; i < 4; i++) setColour(i, widened(4, c >> 4, c & 15, d >> 4), (2 - i) * distance);
}

function setHMode([a, b, c, d]: Uint8Array): void {
  const first = widened(4, (a >> 3) & 15, ((a & 7) << 1) | ((b >> 4) & 1), (b & 8) | ((b & 3) << 1) | (c >> 7));
  const second = widened(4, (c >> 3) & 15, ((c & 7) << 1) | (d >> 7), (d >> 3) & 15);
  const rank = ([red, green, blue]: Rgb): number => (red << 16) | (green << 8) | blue;
  const distance = DISTANCES[(d & 4) | ((d & 1) << 1) | Number(rank(first) >= rank(second))];
  for (let i = 0; i < 4; i++) setColour(i, i < 2 ? first : second, i & 1 ? -distance : distance);
}

function planeColour(red: number, green: number, blue: number): Rgb {
  return [widen(red, 6), widen(green, 7), widen(blue, 6), 255];
}

function paintPlane([a, b, c, d, e, f, g, h]: Uint8Array, pixels: Uint8ClampedArray): void {
  const originBlue = ((b & 1) << 5) | (c & 24) | ((c & 3) << 1) | (d >> 7);
  const origin = planeColour((a >> 1) & 63, ((a & 1) << 6) | ((b >> 1) & 63), originBlue);
  const right = planeColour(((d >> 1) & 62) | (d & 1), e >> 1, ((e & 1) << 5) | (f >> 3));
  const below = planeColour(((f & 7) << 3) | (g >> 5), ((g & 31) << 2) | (h >> 6), h & 63);
  for (let at = 0; at < 64; at++) {
    const i = at & 3;
    pixels[at] =
      (((at >> 2) & 3) * (right[i] - origin[i]) + (at >> 4) * (below[i] - origin[i]) + 4 * origin[i] + 2) >> 2;
  }
}

const colour =
  (mayCutOut: boolean): BlockDecoder =>
  (data, at, pixels) => {
    const block = data.subarray(at, at + 8);
    const [a, b, c, flags] = block;
    const isOpaque = !mayCutOut || Boolean(flags & 2);
    const hasDifferences = mayCutOut || flags & 2;
    const seconds = [a, b, c].map((byte) => (hasDifferences ? (byte >> 3) + ((byte << 29) >> 29) : byte & 15));
    const overflow = seconds.findIndex((channel) => channel < 0 || channel > 31);
    if (overflow === 2) return paintPlane(block, pixels);
    if (overflow < 0) {
      const bits = hasDifferences ? 5 : 4;
      setHalf(0, widened(bits, a >> (8 - bits), b >> (8 - bits), c >> (8 - bits)), flags >> 5, isOpaque);
      setHalf(1, widened(bits, ...seconds), (flags >> 2) & 7, isOpaque);
    } else (overflow ? setHMode : setTMode)(block);

    for (let pixel = 0; pixel < 16; pixel++) {
      const x = pixel >> 2;
      const y = pixel & 3;
      const choice =
        2 * ((block[5 - (pixel >> 3)] >> (pixel & 7)) & 1) + ((block[7 - (pixel >> 3)] >> (pixel & 7)) & 1);
      const half = overflow < 0 ? (flags & 1 ? y : x) >> 1 : 0;
      for (let i = 0; i < 4; i++)
        pixels[16 * y + 4 * x + i] = isOpaque || choice !== 2 ? palette[16 * half + 4 * choice + i] : 0;
    }
  };

const alpha: BlockDecoder = (data, at, pixels) => {
  for (let pixel = 0; pixel < 16; pixel++) {
    const byte = at + 2 + ((3 * pixel) >> 3);
    const choice = (((data[byte] << 8) | data[byte + 1]) >> (13 - ((3 * pixel) & 7))) & 7;
    const step = ALPHA_STEPS[4 * (data[at + 1] & 15) + (choice & 3)];
    pixels[16 * (pixel & 3) + 4 * (pixel >> 2) + 3] = data[at] + (data[at + 1] >> 4) * (choice & 4 ? step - 1 : -step);
  }
};

export const decodeEtc = byBlocks(colour(false));
export const decodeEtcCutout = byBlocks(colour(true));
export const decodeEtcAlpha = withAlpha(alpha, colour(false));
