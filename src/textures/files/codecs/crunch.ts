import { repeatInSlices } from '../../../support/slices.js';
import { BitStream, type Code } from './huffman.js';

// Crunch is DXT with its endpoints and selectors in palettes, and the indices into those coded as differences.

export interface Section {
  data: Uint8Array;
  count: number;
}

/** A chunk is 2 × 2 blocks. By its layout: which of its pairs of endpoints each block has. */
const LAYOUTS = ['0000', '0011', '0101', '0012', '1200', '0102', '1020', '0123'].map((tiles) => [...tiles].map(Number));
const ENDPOINT_COUNTS = LAYOUTS.map((tiles) => Math.max(...tiles) + 1);

/** Crunch counts selectors along the line between the endpoints, and DXT has the two ends first. */
const COLOUR_SELECTORS = [0, 2, 3, 1];
const ALPHA_SELECTORS = [0, 2, 3, 4, 5, 6, 7, 1];

/** Pieces of DXT blocks, which a stream steps through. */
class Palette {
  index = 0;
  readonly #entries: Uint8Array;

  /** `start` reads the palette's codes, and returns what reads an entry as fields of [value, bits], lowest first. */
  constructor(
    private readonly section: Section,
    private readonly size: number,
    private readonly steps: Code,
    private readonly start: (stream: BitStream) => () => number[][],
  ) {
    this.#entries = new Uint8Array(size * section.count);
  }

  async read(): Promise<void> {
    const stream = new BitStream(this.section.data);
    const readEntry = this.start(stream);
    let bit = 0;
    await repeatInSlices(this.section.count, () => {
      for (const [value, bits] of readEntry())
        for (let i = 0; i < bits; i++, bit++) this.#entries[bit >> 3] |= ((value >> i) & 1) << (bit & 7);
    });
    stream.end();
  }

  next(stream: BitStream): number {
    return (this.index = (this.index + stream.symbol(this.steps)) % this.section.count);
  }

  copy(index: number, out: Uint8Array, at: number): number {
    for (let i = 0; i < this.size; i++) out[at + i] = this.#entries[index * this.size + i];
    return at + this.size;
  }
}

function colourEndpoints(stream: BitStream): () => number[][] {
  const codes = [stream.code(32), stream.code(64)];
  const channels = [5, 6, 5, 5, 6, 5].map((bits) => [0, bits]);
  return () => {
    for (const channel of channels) channel[0] += stream.symbol(codes[channel[1] - 5]);
    return [2, 1, 0, 5, 4, 3].map((i) => channels[i]);
  };
}

function alphaEndpoints(stream: BitStream): () => number[][] {
  const code = stream.code(256);
  const ends = [0, 0];
  return () => ends.map((_, i) => [(ends[i] += stream.symbol(code)), 8]);
}

const selectors = (order: number[]) => (stream: BitStream) => {
  const most = order.length - 1;
  const range = 2 * most + 1;
  const code = stream.code(range * range);
  const pixels = new Array<number>(16).fill(0);
  return (): number[][] => {
    for (let i = 0; i < 16; i += 2) {
      const pair = stream.symbol(code);
      pixels[i] = (pixels[i] + (pair % range) - most) & most;
      pixels[i + 1] = (pixels[i + 1] + Math.floor(pair / range) - most) & most;
    }
    return pixels.map((value) => [order[value], Math.log2(order.length)]);
  };
};

export class CrunchUnpacker {
  readonly #layouts: Code;
  /** The halves of a block in their order: alpha, if there is any, then colour. */
  readonly #halves: { endpoints: Palette; selectors: Palette; tiles: number[] }[] = [];

  /** @param sections The endpoints and the selectors of colour, then those of alpha. */
  constructor(tables: Uint8Array, sections: Section[], hasAlpha: boolean) {
    const stream = new BitStream(tables);
    this.#layouts = stream.code(512);
    const palette = (i: number, size: number, start: (stream: BitStream) => () => number[][]): Palette =>
      new Palette(sections[i], size, stream.code(sections[i].count), start);
    const addHalf = (endpoints: Palette, selectors: Palette): number =>
      this.#halves.unshift({ endpoints, selectors, tiles: [] });
    addHalf(palette(0, 4, colourEndpoints), palette(1, 4, selectors(COLOUR_SELECTORS)));
    if (hasAlpha) addHalf(palette(2, 2, alphaEndpoints), palette(3, 6, selectors(ALPHA_SELECTORS)));
    stream.end();
  }

  async readPalettes(): Promise<void> {
    for (const half of this.#halves) for (const palette of [half.endpoints, half.selectors]) await palette.read();
  }

  /** One level, as DXT blocks. The palettes must have been read, and no other level be under way. */
  async unpack(data: Uint8Array, width: number, height: number): Promise<Uint8Array> {
    const [across, down] = [Math.ceil(width / 4), Math.ceil(height / 4)];
    if (across * down > 8 * data.length) throw new SyntaxError('a level is too short');
    const [stream, halves, chunks] = [new BitStream(data), this.#halves, Math.ceil(across / 2)];
    const out = new Uint8Array(8 * halves.length * across * down);
    for (const half of halves) half.endpoints.index = half.selectors.index = 0;

    // One symbol holds three layouts. The bit above them tells when they are used up.
    let layouts = 1;
    const unpackChunk = (column: number, row: number): void => {
      if (layouts === 1) layouts = stream.symbol(this.#layouts) | 512;
      for (const { endpoints, tiles } of halves)
        for (let i = 0; i < ENDPOINT_COUNTS[layouts & 7]; i++) tiles[i] = endpoints.next(stream);
      for (let block = 0; block < 4; block++) {
        const x = 2 * column + (block & 1);
        const y = 2 * row + (block >> 1);
        let at = 8 * halves.length * (y * across + x);
        for (const half of halves) {
          const selector = half.selectors.next(stream);
          if (x >= across || y >= down) continue;
          at = half.endpoints.copy(half.tiles[LAYOUTS[layouts & 7][block]], out, at);
          at = half.selectors.copy(selector, out, at);
        }
      }
      layouts >>= 3;
    };
    await repeatInSlices(Math.ceil(down / 2), (row) => {
      // Odd rows run backward.
      for (let i = 0; i < chunks; i++) unpackChunk(row & 1 ? chunks - 1 - i : i, row);
    });
    stream.end();
    return out;
  }
}
