import type { ReadoutName } from '../../plan/plan.js';
import type { Arena } from '../kernels/heap.js';
import { SLACK } from '../kernels/kernel.js';
import { Block } from '../sim/pools/block.js';
import type { Pool } from '../sim/pools/pool.js';
import type { Timeline } from '../sim/stepping/timeline.js';

/** A record of each particle of some pools, one pool after the other. */
export class ReadoutRecords {
  count = 0;
  /** Where the first record starts in `data`. */
  start = 0;
  /** Floats per record. */
  readonly size: number;
  readonly #block: Block;

  constructor(
    readonly pools: readonly Pool[],
    private readonly name: ReadoutName,
    private readonly arena: Arena,
  ) {
    this.size = pools[0].kind.plan.readouts[name]!.recordSize;
    this.#block = new Block(arena);
  }

  get data(): Float32Array {
    return this.arena.heap.f32;
  }

  /** Fills the records. With a timeline, positions are interpolated to the moment that is drawn. */
  read(timeline?: Timeline): void {
    const { pools, size } = this;
    this.count = 0;
    for (let i = 0; i < pools.length; i++) this.count += pools[i].columns.count;
    if (!this.count) return;
    this.#block.reserve((this.count + SLACK) * size);
    this.start = this.#block.address >> 2;
    for (let i = 0, address = this.#block.address; i < pools.length; address += 4 * size * pools[i++].columns.count)
      if (pools[i].columns.count) pools[i].writeRecords(pools[i].kind.readouts[this.name]!, address, timeline);
  }
}
