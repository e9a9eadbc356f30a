/** L'Ecuyer's three-part Tausworthe generator, seeded as the editor seeds it. */
export class Taus88 {
  // A typed array, because words outside 31 bits would be boxed as fields.
  readonly words = new Int32Array(3);

  constructor(seed: number) {
    const word = seed | 0;
    this.words[0] = word < 2 ? word + 2 : word;
    this.words[1] = word < 8 ? word + 8 : word;
    this.words[2] = word < 16 ? word + 16 : word;
  }

  /** 32 random bits, as a signed integer. */
  next(): number {
    const words = this.words;
    return (words[0] = nextA(words[0])) ^ (words[1] = nextB(words[1])) ^ (words[2] = nextC(words[2]));
  }

  /** Draws a number in [0, 1) for each of the places, which count from `out[start]`. A place of -1 drops its number. */
  drawTo(out: Float32Array, start: number, places: Int32Array): void {
    const words = this.words;
    let a = words[0],
      b = words[1],
      c = words[2];
    for (let i = 0, count = places.length; i < count; i++) {
      const place = places[i];
      a = nextA(a);
      b = nextB(b);
      c = nextC(c);
      // Cut to 24 bits, since float32 could round more up to 1.
      if (place >= 0) out[start + place] = ((a ^ b ^ c) >>> 8) * 2 ** -24;
    }
    words[0] = a;
    words[1] = b;
    words[2] = c;
  }
}

const nextA = (a: number): number => (((a << 13) ^ a) >>> 19) ^ ((a & ~1) << 12);
const nextB = (b: number): number => (((b << 2) ^ b) >>> 25) ^ ((b & ~7) << 4);
const nextC = (c: number): number => (((c << 3) ^ c) >>> 11) ^ ((c & ~15) << 17);

/** An odd number with no pattern in its bits: 2³² over the golden ratio. */
const SCATTER = 0x9e3779b9;

/**
 * The stream for an instance's seed. The editor's seeding gives 0 to 3 one stream, and -2 and -1 nothing but zeros, so
 * all of those but 0 stand for other seeds.
 */
export function streamOfInstance(seed: number): Taus88 {
  const word = seed | 0;
  return new Taus88(word >= -2 && word <= 3 ? Math.imul(word, SCATTER) : word);
}
