/** A canonical Huffman code: how many codes have each length, and the symbols in the order of their codes. */
export interface Code {
  counts: Uint16Array;
  symbols: number[];
}

const LONGEST = 16;
/** The order in which Crunch lists the code that the lengths of other codes are written in. */
const LENGTH_ORDER = [17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16];
/** For symbols from 17: the least length of a run, and the bits that add to it. Two runs of zeros, then two repeats. */
const RUNS = [
  [3, 3],
  [11, 7],
  [3, 2],
  [7, 6],
];

function codeOf(lengths: Uint8Array): Code {
  const counts = new Uint16Array(LONGEST + 1);
  for (const length of lengths) counts[length]++;
  const symbols = [...lengths.keys()].filter((symbol) => lengths[symbol]);
  return { counts, symbols: symbols.sort((a, b) => lengths[a] - lengths[b]) };
}

/** One of Crunch's streams of bits. It throws a `SyntaxError` for what cannot be one. */
export class BitStream {
  #at = 0;

  constructor(private readonly data: Uint8Array) {}

  bits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = 2 * value + this.#bit();
    return value;
  }

  symbol({ counts, symbols }: Code): number {
    for (let length = 1, rank = 0, skipped = 0; length <= LONGEST; length++) {
      rank = 2 * rank + this.#bit();
      if (rank < counts[length]) return symbols[skipped + rank];
      rank -= counts[length];
      skipped += counts[length];
    }
    throw new SyntaxError('a code means nothing');
  }

  /** Reads the definition of a code with at most that many symbols. */
  code(most: number): Code {
    const lengths = new Uint8Array(this.bits(14));
    if (lengths.length > most) throw new SyntaxError('a table is too long');
    if (!lengths.length) return codeOf(lengths);
    const ofLengths = new Uint8Array(LENGTH_ORDER.length);
    for (const symbol of LENGTH_ORDER.slice(0, this.bits(5))) ofLengths[symbol] = this.bits(3);
    const lengthCode = codeOf(ofLengths);
    for (let at = 0; at < lengths.length;) {
      const symbol = this.symbol(lengthCode);
      const run = RUNS[symbol - LONGEST - 1];
      const end = at + (run ? run[0] + this.bits(run[1]) : 1);
      lengths.fill(!run ? symbol : symbol > 18 ? lengths[at - 1] : 0, at, end);
      at = end;
    }
    return codeOf(lengths);
  }

  /** A stream that was read rightly has only padding left. */
  end(): void {
    if (8 * this.data.length - this.#at >= 32) throw new SyntaxError('a stream is too long');
  }

  #bit(): number {
    if (this.#at >= 8 * this.data.length) throw new SyntaxError('a stream is too short');
    return (this.data[this.#at >> 3] >> (7 - (this.#at++ & 7))) & 1;
  }
}
