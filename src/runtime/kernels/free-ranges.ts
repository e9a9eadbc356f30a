interface FreeRange {
  start: number;
  end: number;
  /** Where it stands in its size class. */
  index: number;
}

/** There are four classes for each doubling of the size. */
const classOf = (size: number): number => Math.floor(4 * Math.log2(size));

/** The free ranges of a heap. Taking and giving back cost the same however many there are. */
export class FreeRanges {
  readonly #classes = Array.from({ length: classOf(2 ** 31) }, (): FreeRange[] => []);
  /** Each gap is here under its start and under its end. FreeRanges never touch, so no two share a key. */
  readonly #byEdge = new Map<number, FreeRange>();

  /** The start of a range of that size, from about the smallest gap that holds it, if any does. */
  take(size: number): number | undefined {
    for (let sizeClass = classOf(size); sizeClass < this.#classes.length; sizeClass++) {
      const gap = this.#classes[sizeClass].at(-1);
      if (!gap || gap.end - gap.start < size) continue;
      this.#remove(gap);
      if (gap.start + size < gap.end) this.give(gap.start + size, gap.end);
      return gap.start;
    }
    return undefined;
  }

  /** Joins the range to the gaps that it touches. */
  give(start: number, end: number): void {
    const before = this.#byEdge.get(start),
      after = this.#byEdge.get(end);
    if (before) this.#remove(before);
    if (after) this.#remove(after);
    const gap = { start: before?.start ?? start, end: after?.end ?? end, index: 0 };
    gap.index = this.#classes[classOf(gap.end - gap.start)].push(gap) - 1;
    this.#byEdge.set(gap.start, gap).set(gap.end, gap);
  }

  #remove({ start, end, index }: FreeRange): void {
    const peers = this.#classes[classOf(end - start)];
    (peers[index] = peers.at(-1)!).index = index;
    peers.pop();
    this.#byEdge.delete(start);
    this.#byEdge.delete(end);
  }
}
