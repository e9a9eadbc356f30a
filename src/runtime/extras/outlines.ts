// An outline and its fill have different textures, and so different batches. Yet each outline must cover the fills of earlier
// particles. So particles are dealt into layers, within which none overlap, and each layer draws its outlines and then its fills.
import { Channel } from '../../plan/layouts.js';
import type { Arena } from '../kernels/heap.js';
import { SLACK } from '../kernels/kernel.js';
import type { Look, View } from '../sim/batch.js';
import type { Drawing } from '../sim/emitter-kind.js';
import { Block } from '../sim/pools/block.js';
import type { Pool } from '../sim/pools/pool.js';
import type { PoolSet } from '../sim/pools/pool-set.js';
import { HeapBatch, type BatchWriter } from '../sim/pools/sprite-writer.js';
import type { Timeline } from '../sim/stepping/timeline.js';

/** Each layer costs draw calls. In a deeper pile, neighbouring layers are joined. */
const MOST_LAYERS = 128;
/** The most cells along a side of the grid in which overlaps are found. */
const GRID = 128;

// Scratch space for all effects, as one is drawn at a time.
/** By cell: how many layers lie on it. */
const heights = new Int32Array(GRID * GRID);
let layers = new Int32Array(0);
/** By particle: its x, its y, and how far its outline reaches from there. */
let discs = new Float32Array(0);

function findDiscs({ words, constants, recordSize }: Look, data: Float32Array, offset: number, count: number): void {
  if (count > layers.length) [layers, discs] = [new Int32Array(2 * count), new Float32Array(6 * count)];
  const x = words[Channel.X],
    y = words[Channel.Y],
    width = words[Channel.Width],
    height = words[Channel.Height];
  // A square that is turned reaches further.
  const reach = words[Channel.Rotation] < 0 && !constants[Channel.Rotation] ? 0.5 : Math.SQRT1_2;
  for (let i = 0, at = offset; i < 3 * count; i += 3, at += recordSize) {
    discs[i] = x < 0 ? constants[Channel.X] : data[at + x];
    discs[i + 1] = y < 0 ? constants[Channel.Y] : data[at + y];
    const across = width < 0 ? constants[Channel.Width] : data[at + width];
    const down = height < 0 ? constants[Channel.Height] : data[at + height];
    discs[i + 2] = reach * Math.max(Math.abs(across), Math.abs(down));
  }
}

/** Puts each particle just above the earlier ones that it may overlap, and returns how many layers that takes. */
function stack(count: number): number {
  let left = Infinity,
    top = Infinity,
    right = -Infinity,
    bottom = -Infinity,
    reaches = 0;
  for (let i = 0; i < 3 * count; i += 3) {
    if (discs[i] < left) left = discs[i];
    if (discs[i] > right) right = discs[i];
    if (discs[i + 1] < top) top = discs[i + 1];
    if (discs[i + 1] > bottom) bottom = discs[i + 1];
    reaches += discs[i + 2] || 0;
  }
  // Cells grow with the particles, so that a typical one covers only a few.
  const zoom = 1 / Math.max((right - left) / GRID, (bottom - top) / GRID, reaches / count, 1e-6);
  heights.fill(0);
  let tallest = 0;
  for (let i = 0; i < count; i++) {
    const x = (discs[3 * i] - left) * zoom,
      y = (discs[3 * i + 1] - top) * zoom,
      reach = discs[3 * i + 2] * zoom;
    const fromX = Math.min(Math.max(x - reach, 0), GRID - 1) | 0,
      toX = Math.min(x + reach, GRID - 1) | 0;
    const fromRow = GRID * (Math.min(Math.max(y - reach, 0), GRID - 1) | 0),
      toRow = GRID * (Math.min(y + reach, GRID - 1) | 0);
    let layer = 0;
    for (let row = fromRow; row <= toRow; row += GRID)
      for (let cell = row + fromX; cell <= row + toX; cell++) layer = Math.max(layer, heights[cell]);
    for (let row = fromRow; row <= toRow; row += GRID)
      for (let cell = row + fromX; cell <= row + toX; cell++) heights[cell] = layer + 1;
    layers[i] = layer;
    tallest = Math.max(tallest, layer + 1);
  }
  if (tallest > MOST_LAYERS) for (let i = 0; i < count; i++) layers[i] = (layers[i] * MOST_LAYERS) / tallest;
  return Math.min(tallest, MOST_LAYERS);
}

/** The outlines and fills of one pool: for each layer, a batch for each texture that either may have. */
class OutlineWriter implements BatchWriter {
  readonly batches: HeapBatch[] = [];
  readonly #drawings: Drawing[];
  readonly #looks: Look[];
  readonly #block: Block;

  constructor(
    private readonly pool: Pool,
    private readonly arena: Arena,
  ) {
    this.#drawings = pool.kind.drawings.slice(-2);
    this.#looks = this.#drawings.flatMap(({ looks }) => looks);
    this.#block = new Block(arena);
  }

  fill(view: View, timeline: Timeline): void {
    const { batches, pool, arena } = this;
    const { count } = pool.columns;
    const drawings = this.#drawings;
    for (let i = 0; i < batches.length; i++) batches[i].count = 0;
    if (!count) return;
    const outlineSize = drawings[0].looks[0].recordSize,
      fillSize = drawings[1].looks[0].recordSize;
    // The block has the sorted records, and then those that a kernel has just written.
    const sortedFloats = (count * (outlineSize + fillSize) + 3) & ~3;
    this.#block.reserve(sortedFloats + (count + SLACK) * Math.max(outlineSize, fillSize));
    const sorted = this.#block.address >> 2,
      written = sorted + sortedFloats;

    pool.writeRecords(drawings[0], 4 * written, view.interpolate ? timeline : undefined);
    findDiscs(drawings[0].looks[0], arena.heap.f32, written, count);
    const looks = this.#looks;
    for (const needed = stack(count) * looks.length; batches.length < needed;)
      batches.push(new HeapBatch(looks[batches.length % looks.length], arena.heap));
    this.#sort(drawings[0], 0, written, sorted);
    pool.writeRecords(drawings[1], 4 * written, view.interpolate ? timeline : undefined);
    this.#sort(drawings[1], drawings[0].looks.length, written, sorted + count * outlineSize);
  }

  /** Copies one drawing's records into its batches. @param first The place of its first look within a layer. */
  #sort({ looks }: Drawing, first: number, from: number, to: number): void {
    const { batches } = this;
    const { count } = this.pool.columns;
    const data = this.arena.heap.f32;
    const { recordSize } = looks[0];
    const perLayer = this.#looks.length,
      hasChoice = looks.length > 1;
    for (let i = 0; i < count; i++)
      batches[layers[i] * perLayer + first + (hasChoice ? data[from + i * recordSize] | 0 : 0)].count++;
    for (let layer = first; layer < batches.length; layer += perLayer)
      for (let i = layer; i < layer + looks.length; i++) {
        batches[i].offset = to;
        to += batches[i].count * recordSize;
        batches[i].count = 0;
      }
    for (let i = 0, at = from; i < count; i++, at += recordSize) {
      const batch = batches[layers[i] * perLayer + first + (hasChoice ? data[at] | 0 : 0)];
      const place = batch.offset + batch.count++ * recordSize;
      for (let word = 0; word < recordSize; word++) data[place + word] = data[at + word];
    }
  }
}

export function attach({ writers, context }: PoolSet): void {
  for (const [pool, own] of writers)
    if (pool.kind.plan.sprites.at(-2)?.isOutline) own.splice(-2, 2, new OutlineWriter(pool, context.arena));
}
