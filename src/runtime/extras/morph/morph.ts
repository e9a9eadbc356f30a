import { Channel, Departure, Pixel } from '../../../plan/layouts.js';
import { SLACK } from '../../kernels/kernel.js';
import type { PoolSet } from '../../sim/pools/pool-set.js';
import type { Pool } from '../../sim/pools/pool.js';
import { Row } from '../../sim/pools/row.js';
import type { Morphing } from '../source/births.js';
import type { SourcePixels } from '../source/pixels.js';
import { pairUp } from './pairing.js';

/** What a newborn takes over, in the order of `Departure`. */
const TAKEN_OVER = [Channel.X, Channel.Y, Channel.Height, Channel.Rgb, Channel.Alpha];
const [OLD, SIZE] = [TAKEN_OVER.length, Departure.End];
/** Seconds beyond a morph's own, for the step in which it ends. */
const GRACE = 0.05;

/**
 * Sends a pool's particles to the cells of a new picture. There is a traveller for each particle or for each cell,
 * whichever are more. Those that share a start fade in, and those that share a cell fade out, so the count never pops.
 */
export class Morph implements Morphing {
  count = 0;
  /** On the emitter's clock. */
  #end = 0;
  #spare = 0;
  #old?: Float32Array;
  #pixels?: SourcePixels;
  /** Until they are born: the `pixel` inputs of each traveller. */
  #travellers?: Float32Array;
  /** The spawn kernel's lane for each of those. */
  readonly #lanes: number[];

  constructor(
    private readonly pool: Pool,
    private readonly pools: PoolSet,
  ) {
    this.#lanes = Array.from({ length: SIZE }, (_, part) => pool.kind.spawn.laneFor('pixel', part));
  }

  remember(): void {
    const { rows, columns } = this.pool;
    const { pixels } = this.pools.context;
    const jump = pixels === this.#pixels ? undefined : pixels!.jump;
    this.#old = columns.count && rows[Row.Morph] > 0 ? this.#readParticles(jump) : undefined;
  }

  begin(cellsOf: () => Float32Array): void {
    const { rows, generator } = this.pool;
    if (generator.kind === 'population') this.remember();
    const old = this.#old;
    this.#pixels = this.pools.context.pixels;
    this.#old = this.#travellers = undefined;
    this.count = 0;
    if (!old?.length) return;
    const cells = cellsOf();
    this.#travellers = travellersOf(old, cells.length ? cells : this.#cellsUnder(old), !cells.length);
    this.count = this.#travellers.length / SIZE;
    this.#spare = this.count - cells.length / Pixel.Count;
    this.#end = rows[Row.Clock] + rows[Row.Morph] + GRACE;
  }

  fillLanes(first: number, end: number): boolean {
    const travellers = this.#travellers;
    const { spawn } = this.pool.kind;
    const { f32 } = spawn.heap;
    const lanes = this.#lanes;
    for (let particle = first; particle < end; particle++) {
      const at = spawn.lanesOf(particle);
      for (let part = travellers ? 0 : Departure.X; part < SIZE; part++)
        if (lanes[part] >= 0) f32[at + lanes[part]] = travellers ? travellers[(particle - first) * SIZE + part] : 0;
    }
    if (end > first) this.#travellers = undefined;
    return Boolean(travellers);
  }

  /** Before a step. */
  resolve(): void {
    const { pool } = this;
    if (!this.count) return;
    // Colours may still be changing while nothing moves.
    this.pools.rest.disturb();
    if (pool.rows[Row.Clock] <= this.#end && pool.columns.count) return;
    this.count = 0;
    // The spare ones are the oldest. A pool that keeps a count lets them go by itself.
    if (pool.generator.kind !== 'population') pool.removeOldest(this.#spare);
  }

  /** The particles that show, as they are drawn: `TAKEN_OVER` for each. */
  #readParticles(jump: ArrayLike<number> = [0, 0]): Float32Array {
    const { pool } = this;
    const { arena } = this.pools.context;
    const drawing = pool.kind.drawings.at(-1)!;
    const { words, constants, recordSize } = drawing.looks[0];
    const { count } = pool.columns;
    const address = arena.allocate(4 * recordSize * (count + SLACK) + 16);
    pool.writeRecords(drawing, address);
    const { f32 } = arena.heap;
    const read = new Float32Array(count * OLD);
    let to = 0;
    for (let i = 0, at = address >> 2; i < count; i++, at += recordSize) {
      for (let part = 0; part < OLD; part++) {
        const channel = TAKEN_OVER[part];
        read[to + part] =
          (words[channel] < 0 ? constants[channel] : f32[at + words[channel]]) - (part < 2 ? jump[part] : 0);
      }
      if (read[to + OLD - 1] > 0 && Number.isFinite(read[to] + read[to + 1])) to += OLD;
    }
    arena.free(address);
    return read.subarray(0, to);
  }

  /** For an empty picture: a cell just where each particle is, in which it fades. */
  #cellsUnder(old: Float32Array): Float32Array {
    const cells = new Float32Array((old.length / OLD) * Pixel.Count);
    for (let from = 0, to = 0; from < old.length; from += OLD, to += Pixel.Count) {
      for (let axis = 0; axis < 2; axis++) cells[to + axis] = old[from + axis] - this.pool.rows[Row.Position + axis];
      cells[to + Pixel.Cell] = old[from + Departure.Size - Departure.X];
      cells[to + Pixel.Rgb] = old[from + Departure.Rgb - Departure.X];
    }
    return cells;
  }
}

/** The spare ones come first. */
function travellersOf(old: Float32Array, cells: Float32Array, areAllSpare: boolean): Float32Array {
  const [starts, ends] = pairUp({ data: old, size: OLD }, { data: cells, size: Pixel.Count });
  const travellers = new Float32Array(starts.length * SIZE);
  const [isLeft, isTaken] = [old.length / OLD, cells.length / Pixel.Count].map((length) => new Uint8Array(length));
  for (let i = 0, spare = 0, kept = starts.length - isTaken.length; i < starts.length; i++) {
    const start = starts[i],
      end = ends[i];
    const at = SIZE * (isTaken[end] ? spare++ : kept++);
    for (let part = 0; part < Pixel.Count; part++) travellers[at + part] = cells[end * Pixel.Count + part];
    for (let part = 0; part < OLD; part++) travellers[at + Departure.X + part] = old[start * OLD + part];
    if (isLeft[start]) travellers[at + Departure.Alpha] = 0;
    travellers[at + Departure.Travels] = 1;
    travellers[at + Departure.IsSpare] = areAllSpare ? 1 : isTaken[end];
    isLeft[start] = isTaken[end] = 1;
  }
  return travellers;
}
