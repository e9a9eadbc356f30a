import { workMeter } from '../../kernels/work-meter.js';
import { LIMITS } from '../../../support/limits.js';

/** Records that start with x and y. */
export interface Points {
  readonly data: Float32Array;
  readonly start: number;
  readonly size: number;
  readonly count: number;
}

export interface PairRule {
  /** Two points are a pair if they are nearer than the sum of this word of their records, times `reachFactor`. */
  readonly reachWord: number;
  readonly reachFactor: number;
  /** The most pairs that one point starts. */
  readonly most: number;
}

/** A point looks at no more others than this for each pair that it may start. In an even crowd, one in three is a pair. */
const LOOKS_PER_PAIR = 16;
const WORK_PER_LOOK = 4;
const FEWEST_BUCKETS = 64;

/**
 * Finds the points that are near each other. It sorts them into cells as wide as the longest reach, so each has only to
 * look at the cells around its own. Cells are numbered row by row, and share buckets by the remainder of their number,
 * so a stray point far away costs no memory.
 */
class Grid {
  /** Two entries for each pair: where each one's record starts in the data. They hold until the next search. */
  pairs = new Int32Array(0);
  /** By bucket: where its points start in the sorted arrays. */
  #starts = new Int32Array(0);
  #bucketOf = new Int32Array(0);
  #records = new Int32Array(0);
  #xs = new Float32Array(0);
  #ys = new Float32Array(0);
  #reaches = new Float32Array(0);
  #buckets = 0;
  #bucketsPerRow = 0;

  /** Returns the number of pairs. */
  search(points: Points, rule: PairRule): number {
    if (points.count < 2 || !this.#findBuckets(points, rule)) return 0;
    this.#sort(points, rule);
    const starts = this.#starts;
    let used = 0;
    for (let bucket = 0; bucket < this.#buckets; bucket++)
      if (starts[bucket] < starts[bucket + 1] && used < 2 * LIMITS.segments)
        used = this.#searchFrom(bucket, rule.most, used);
    return Math.min(used >> 1, LIMITS.segments);
  }

  /** Returns false if no point reaches anywhere. */
  #findBuckets({ data, start, size, count }: Points, { reachWord, reachFactor }: PairRule): boolean {
    let left = Infinity,
      top = Infinity,
      right = -Infinity,
      bottom = -Infinity,
      reach = 0;
    for (let at = start, end = start + count * size; at < end; at += size) {
      if (data[at] < left) left = data[at];
      if (data[at] > right) right = data[at];
      if (data[at + 1] < top) top = data[at + 1];
      if (data[at + 1] > bottom) bottom = data[at + 1];
      if (data[at + reachWord] > reach) reach = data[at + reachWord];
    }
    if (!reach) return false;
    const cellsPerPixel = 1 / (2 * reach * reachFactor);
    const buckets = (this.#buckets = Math.max(FEWEST_BUCKETS, 1 << (32 - Math.clz32(count))));
    // With a spare cell on each side, no two cells that are in use share a bucket.
    const columns = Math.ceil((right - left) * cellsPerPixel) + 3,
      rows = Math.ceil((bottom - top) * cellsPerPixel) + 3;
    const fits = columns >= 3 && rows >= 3 && columns * rows <= buckets;
    const perRow = (this.#bucketsPerRow = fits ? columns | 0 : Math.sqrt(buckets) | 3);

    if (count > this.#records.length || buckets >= this.#starts.length) this.#grow(buckets);
    const bucketOf = this.#bucketOf;
    for (let point = 0, at = start; point < count; point++, at += size) {
      const column = Math.floor(data[at] * cellsPerPixel) | 0,
        row = Math.floor(data[at + 1] * cellsPerPixel) | 0;
      bucketOf[point] = (Math.imul(row, perRow) + column) & (buckets - 1);
    }
    return true;
  }

  #sort({ data, start, size, count }: Points, { reachWord, reachFactor }: PairRule): void {
    const starts = this.#starts.fill(0, 0, this.#buckets + 1),
      bucketOf = this.#bucketOf;
    for (let point = 0; point < count; point++) starts[bucketOf[point]]++;
    for (let bucket = 1; bucket <= this.#buckets; bucket++) starts[bucket] += starts[bucket - 1];
    for (let point = count - 1; point >= 0; point--) {
      const at = start + point * size,
        place = --starts[bucketOf[point]];
      this.#records[place] = at;
      this.#xs[place] = data[at];
      this.#ys[place] = data[at + 1];
      this.#reaches[place] = Math.max(0, data[at + reachWord] * reachFactor);
    }
  }

  /** Each pair is found once: from a cell to itself, to the next, and to the three below. Returns the entries in use. */
  #searchFrom(bucket: number, most: number, usedBefore: number): number {
    const starts = this.#starts,
      records = this.#records,
      xs = this.#xs,
      ys = this.#ys,
      reaches = this.#reaches;
    const last = this.#buckets - 1;
    let used = usedBefore;
    for (let point = starts[bucket]; point < starts[bucket + 1] && used < 2 * LIMITS.segments; point++) {
      if (used + 2 * most + 2 > this.pairs.length) this.#growPairs(used + 2 * most + 2);
      const { pairs } = this;
      const x = xs[point],
        y = ys[point],
        reach = reaches[point],
        record = records[point];
      const full = used + 2 * most;
      let looks = LOOKS_PER_PAIR * most;
      for (let side = 0, run; side < 5; side += run) {
        const other = (bucket + (side < 2 ? side : this.#bucketsPerRow + side - 3)) & last;
        // The points of cells in one row follow each other, up to the last bucket.
        run = Math.min((side < 2 ? 2 : 5) - side, last + 1 - other);
        const first = side ? starts[other] : point + 1,
          end = Math.min(starts[other + run], first + looks);
        looks -= end - first;
        for (let i = first; i < end && used < full; i++) {
          const dx = xs[i] - x,
            dy = ys[i] - y,
            longest = reach + reaches[i];
          // Writing each, and keeping only some, spares a branch that no processor can predict.
          pairs[used] = record;
          pairs[used + 1] = records[i];
          used += 2 * +(dx * dx + dy * dy < longest * longest);
        }
      }
      workMeter.add(WORK_PER_LOOK * (LOOKS_PER_PAIR * most - looks));
    }
    return used;
  }

  #grow(buckets: number): void {
    this.#starts = new Int32Array(buckets + 1);
    [this.#bucketOf, this.#records] = [0, 1].map(() => new Int32Array(buckets));
    [this.#xs, this.#ys, this.#reaches] = [0, 1, 2].map(() => new Float32Array(buckets));
  }

  #growPairs(entries: number): void {
    const larger = new Int32Array(2 * entries);
    larger.set(this.pairs);
    this.pairs = larger;
  }
}

/** One grid serves all effects, as they work one at a time. */
export const grid = new Grid();
