import { byBlocks, widen, withAlpha, type BlockDecoder } from './blocks.js';

// ATC is DXT with other rules for a block's four colours.

const palette = new Uint8ClampedArray(16);
const alphas = new Uint8ClampedArray(8);

const wordAt = (data: Uint8Array, at: number): number => data[at] | (data[at + 1] << 8);

function setColour(entry: number, word: number, greenBits: number = 6): void {
  palette[4 * entry] = widen((word >> (5 + greenBits)) & 31, 5);
  palette[4 * entry + 1] = widen((word >> 5) & ((1 << greenBits) - 1), greenBits);
  palette[4 * entry + 2] = widen(word & 31, 5);
  palette[4 * entry + 3] = 255;
}

function mix(entry: number, a: number, shareOfA: number, b: number, shareOfB: number): void {
  for (let i = 0; i < 4; i++) palette[4 * entry + i] = shareOfA * palette[4 * a + i] + shareOfB * palette[4 * b + i];
}

const paint: BlockDecoder = (data, at, pixels) => {
  for (let pixel = 0; pixel < 16; pixel++) {
    const entry = (data[at + 4 + (pixel >> 2)] >> (2 * (pixel & 3))) & 3;
    for (let i = 0; i < 4; i++) pixels[4 * pixel + i] = palette[4 * entry + i];
  }
};

const dxtColour =
  (mayCutOut: boolean): BlockDecoder =>
  (data, at, pixels) => {
    const cutsOut = mayCutOut && wordAt(data, at) <= wordAt(data, at + 2);
    setColour(0, wordAt(data, at));
    setColour(1, wordAt(data, at + 2));
    mix(2, 0, cutsOut ? 1 / 2 : 2 / 3, 1, cutsOut ? 1 / 2 : 1 / 3);
    mix(3, 0, cutsOut ? 0 : 1 / 3, 1, cutsOut ? 0 : 2 / 3);
    paint(data, at, pixels);
  };

const atcColour: BlockDecoder = (data, at, pixels) => {
  const startsWithBlack = data[at + 1] & 0x80;
  setColour(startsWithBlack ? 2 : 0, wordAt(data, at), 5);
  setColour(3, wordAt(data, at + 2));
  if (startsWithBlack) {
    setColour(0, 0);
    mix(1, 2, 1, 3, -1 / 4);
    palette[7] = 255;
  } else {
    mix(1, 0, 5 / 8, 3, 3 / 8);
    mix(2, 0, 3 / 8, 3, 5 / 8);
  }
  paint(data, at, pixels);
};

const explicitAlpha: BlockDecoder = (data, at, pixels) => {
  for (let pixel = 0; pixel < 16; pixel++)
    pixels[4 * pixel + 3] = 17 * ((data[at + (pixel >> 1)] >> (4 * (pixel & 1))) & 15);
};

const interpolatedAlpha: BlockDecoder = (data, at, pixels) => {
  const from = (alphas[0] = data[at]);
  const to = (alphas[1] = data[at + 1]);
  const steps = from > to ? 7 : 5;
  alphas[6] = 0;
  alphas[7] = 255;
  for (let step = 1; step < steps; step++) alphas[step + 1] = from + ((to - from) * step) / steps;
  for (let pixel = 0; pixel < 16; pixel++)
    pixels[4 * pixel + 3] = alphas[(wordAt(data, at + 2 + ((3 * pixel) >> 3)) >> ((3 * pixel) & 7)) & 7];
};

const dxt1Colour = dxtColour(true);

export const decodeDxt1 = byBlocks(dxt1Colour);
export const decodeDxt1Opaque = byBlocks((data, at, pixels) => {
  dxt1Colour(data, at, pixels);
  for (let pixel = 0; pixel < 16; pixel++) pixels[4 * pixel + 3] = 255;
});
export const decodeDxt3 = withAlpha(explicitAlpha, dxtColour(false));
export const decodeDxt5 = withAlpha(interpolatedAlpha, dxtColour(false));
export const decodeAtc = byBlocks(atcColour);
export const decodeAtcExplicit = withAlpha(explicitAlpha, atcColour);
export const decodeAtcInterpolated = withAlpha(interpolatedAlpha, atcColour);
