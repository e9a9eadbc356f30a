import { FOREVER } from '../../../plan/layouts.js';
import type { Arena } from '../../kernels/heap.js';
import { AGE_COLUMNS, SLACK } from '../../kernels/kernel.js';

const CACHE_LINE = 64;
const PAST_ANY_LIFE = new Int32Array(Float64Array.of(2 * FOREVER).buffer);

/** The particles of one pool, oldest first, a column per field. It grows on demand. */
export class Columns {
  address = 0;
  /** Bytes from one column to the next. */
  stride = 0;
  count = 0;
  readonly #arena: Arena;
  readonly #width: number;

  constructor(arena: Arena, fields: number) {
    this.#arena = arena;
    this.#width = AGE_COLUMNS + fields;
  }

  reserve(count: number): void {
    const needed = 4 * (count + SLACK);
    if (needed <= this.stride) return;
    // An odd number of cache lines keeps the columns from competing for the same cache sets.
    const stride = (Math.ceil(Math.max(needed, 1.25 * this.stride) / CACHE_LINE) | 1) * CACHE_LINE;
    const address = this.#arena.allocate(stride * this.#width);
    for (let column = 0; this.count && column < this.#width; column++) {
      this.#arena.heap.copy(this.address + column * this.stride, address + column * stride, 4 * this.count);
    }
    this.#arena.free(this.address);
    this.address = address;
    this.stride = stride;
  }

  /** Makes the oldest particles older than any life, so that the next update removes them. */
  ageOut(count: number): void {
    const { i32 } = this.#arena.heap;
    for (let half = 0; half < AGE_COLUMNS; half++) {
      const start = (this.address + half * this.stride) >> 2;
      i32.fill(PAST_ANY_LIFE[half], start, start + count);
    }
  }

  /** Where in `heap.f32` the nth field's column starts. */
  startOf(column: number): number {
    return (this.address + (AGE_COLUMNS + column) * this.stride) >> 2;
  }
}
