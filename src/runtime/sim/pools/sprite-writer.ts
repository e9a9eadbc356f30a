import type { Arena, Heap } from '../../kernels/heap.js';
import { SLACK } from '../../kernels/kernel.js';
import type { Batch, Look, View } from '../batch.js';
import type { Drawing } from '../emitter-kind.js';
import type { Timeline } from '../stepping/timeline.js';
import { Block } from './block.js';
import type { Pool } from './pool.js';

/** Turns particles into what is drawn. */
export interface BatchWriter {
  /** In draw order. */
  readonly batches: readonly Batch[];
  /** Gives each batch its records, which may be none. */
  fill(view: View, timeline: Timeline): void;
}

export class HeapBatch implements Batch {
  count = 0;
  offset = 0;

  constructor(
    readonly look: Look,
    private readonly heap: Heap,
  ) {}

  get data(): Float32Array {
    return this.heap.f32;
  }
}

/** The sprites of one pool: a batch for each texture that they may have. */
export class SpriteWriter implements BatchWriter {
  readonly batches: HeapBatch[];
  readonly #block: Block;

  constructor(
    private readonly pool: Pool,
    private readonly drawing: Drawing,
    arena: Arena,
    private readonly depthSort?: typeof import('../../extras/depth-sort.js'),
  ) {
    this.batches = drawing.looks.map((look) => new HeapBatch(look, arena.heap));
    this.#block = new Block(arena);
  }

  fill(view: View, timeline: Timeline): void {
    const { batches, pool } = this;
    const { count } = pool.columns;
    const first = batches[0];
    for (let i = 0; i < batches.length; i++) batches[i].count = 0;
    if (!count) return;
    const { recordSize } = first.look;
    // Sorting copies the records to the second half of the block.
    const sorts = this.drawing.sortsByDepth || batches.length > 1;
    this.#block.reserve(((sorts ? 2 : 1) * count + SLACK) * recordSize);
    pool.writeRecords(this.drawing, this.#block.address, view.interpolate ? timeline : undefined);
    first.offset = this.#block.address >> 2;
    if (batches.length > 1) return this.#sortByTexture(count);
    first.count = count;
    if (!sorts) return;
    const sorted = first.offset + count * recordSize;
    this.depthSort!.copyBackToFront(first, view.dir, sorted);
    first.offset = sorted;
  }

  #sortByTexture(count: number): void {
    const { batches } = this;
    const { data, offset, look } = batches[0];
    const end = offset + count * look.recordSize;
    for (let at = offset; at < end; at += look.recordSize) batches[data[at] | 0].count++;
    for (let i = 0, start = end; i < batches.length; i++) {
      batches[i].offset = start;
      start += batches[i].count * look.recordSize;
      batches[i].count = 0;
    }
    for (let at = offset; at < end; at += look.recordSize) {
      const batch = batches[data[at] | 0];
      const to = batch.offset + batch.count++ * look.recordSize;
      for (let word = 0; word < look.recordSize; word++) data[to + word] = data[at + word];
    }
  }
}
