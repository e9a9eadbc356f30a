/** L'Ecuyer's three-part Tausworthe generator, seeded as the editor seeds it. */
export class Taus88 {
  // A typed array, because words outside 31 bits would be boxed as fields.
  readonly #words: Int32Array;

  constructor(seed: number) {
    const word = seed | 0;
    this.#words = Int32Array.from([2, 8, 16], (minimum) => (word < minimum ? word + minimum : word));
  }

  /** 32 random bits, as a signed integer. */
  next(): number {
    const words = this.#words;
    const a = words[0],
      b = words[1],
      c = words[2];
    words[0] = (((a << 13) ^ a) >>> 19) ^ ((a & ~1) << 12);
    words[1] = (((b << 2) ^ b) >>> 25) ^ ((b & ~7) << 4);
    words[2] = (((c << 3) ^ c) >>> 11) ^ ((c & ~15) << 17);
    return words[0] ^ words[1] ^ words[2];
  }
}

/** Draws a number in [0, 1) from each stream in turn. They are cut to 24 bits, since float32 could round more up to 1. */
export function drawFrom(streams: readonly Taus88[], out: Float32Array, start: number): void {
  for (let i = 0; i < streams.length; i++) out[start + i] = (streams[i].next() >>> 8) / 0x1000000;
}
