import { Pixel } from '../../../plan/layouts.js';
import { LIMITS } from '../../../support/limits.js';
import type { EmitterKind } from '../../sim/emitter-kind.js';
import type { PoolContext } from '../../sim/pools/pool-context.js';
import { Row } from '../../sim/pools/row.js';
import { evenCells, inkOf, wholeCells } from './cells.js';
import type { SourcePixels } from './pixels.js';

/** The side in pixels that a particle stands for, when they come one by one. */
const LONE_CELL = 2;
/** Grids that are kept for each picture, so that bursts and restarts need not cut it up again. */
const KEPT_GRIDS = 4;

interface Survey {
  ink: Int32Array;
  grids: Map<string, Float32Array>;
}

const surveys = new WeakMap<SourcePixels, Survey>();
const anywhere = new Float32Array(Pixel.Count);
const chances = new Float32Array(3);
const CHANCE_PLACES = Int32Array.of(0, 1, 2);

/** Stands in for the births of a pool while its particles travel to new cells. */
export interface Morphing {
  /** How many particles are on their way. */
  readonly count: number;
  /** Notes the particles as they are, before they are removed for a new shot. */
  remember(): void;
  /** @param cellsOf Gives the new cells. */
  begin(cellsOf: () => Float32Array): void;
  /** Returns whether it has given these newborns their lanes. */
  fillLanes(first: number, end: number): boolean;
}

/** Gives each newborn of a pool its pixel of the source. */
export class SourceBirths {
  /** Whether the picture or its grid has changed since the last birth. */
  hasNewCells = false;
  nextCell = 0;
  morph?: Morphing;
  /** The pixels and figures that the cells were chosen for. */
  readonly #chosenFor = { pixels: undefined as SourcePixels | undefined, count: NaN, side: NaN };
  /** The spawn kernel's lane for each part of a `Pixel`. */
  readonly #lanes: number[];
  #ink: Int32Array = new Int32Array(0);
  #grid?: Float32Array;

  constructor(
    private readonly kind: EmitterKind,
    private readonly context: PoolContext,
  ) {
    this.#lanes = Array.from(anywhere, (_, part) => kind.spawn.laneFor('pixel', part));
  }

  /** Lowers the burst in the row at `at` to what the picture has room for. */
  limitBurst(rows: Float64Array, at: number): void {
    const { pixels } = this.context;
    const { capacity, source } = this.kind.plan;
    const chosenFor = this.#chosenFor;
    const count = Math.min(rows[at + Row.Burst], capacity, LIMITS.liveParticles),
      side = rows[at + Row.Cell] || 0;
    let hasNewCells = false;
    if (pixels !== chosenFor.pixels || count !== chosenFor.count || side !== chosenFor.side) {
      hasNewCells = pixels !== chosenFor.pixels || source!.isGrid;
      Object.assign(chosenFor, { pixels, count, side });
      this.#chooseCells();
    }
    if (!this.#ink.length || this.#grid?.length === 0) rows[at + Row.Burst] = 0;
    else if (this.#grid && source!.hasCell) rows[at + Row.Burst] = this.#grid.length / Pixel.Count;
    if (hasNewCells) this.morph?.begin(() => this.#take(Math.min(rows[at + Row.Burst], count)));
    this.hasNewCells ||= hasNewCells;
    rows[at + Row.Burst] = this.morph?.count || rows[at + Row.Burst];
  }

  fillLanes(first: number, end: number): void {
    this.hasNewCells &&= first === end;
    if (this.morph?.fillLanes(first, end)) return;
    const { spawn } = this.kind;
    const { f32 } = spawn.heap;
    const lanes = this.#lanes;
    const cells = this.#grid ?? anywhere;
    for (let particle = first; particle < end; particle++) {
      const cell = this.#takeCell();
      const at = spawn.lanesOf(particle);
      for (let part = 0; part < Pixel.Count; part++) if (lanes[part] >= 0) f32[at + lanes[part]] = cells[cell + part];
    }
  }

  /** Where the next cell starts: in the grid, or without one in `anywhere`. */
  #takeCell(): number {
    const cell = this.nextCell;
    if (this.#grid) this.nextCell = (cell + Pixel.Count) % this.#grid.length;
    else this.#pickAnywhere();
    return cell;
  }

  #take(count: number): Float32Array {
    const taken = new Float32Array(count * Pixel.Count);
    const cells = this.#grid ?? anywhere;
    for (let at = 0; at < taken.length; at += Pixel.Count)
      for (let part = 0, cell = this.#takeCell(); part < Pixel.Count; part++) taken[at + part] = cells[cell + part];
    return taken;
  }

  #chooseCells(): void {
    const { pixels, count, side } = this.#chosenFor;
    const { isGrid, hasCell } = this.kind.plan.source!;
    if (!surveys.has(pixels!)) surveys.set(pixels!, { ink: inkOf(pixels!), grids: new Map() });
    const { ink, grids } = surveys.get(pixels!)!;
    this.#ink = ink;
    this.nextCell = 0;
    this.#grid = undefined;
    if (!isGrid || !ink.length || !count) return;
    const key = hasCell ? `${count} ${side}` : `${count}`;
    const least = Math.min((side * pixels!.width) / (pixels!.size?.[0] || pixels!.width), pixels!.width);
    this.#grid =
      grids.get(key) ??
      (hasCell ? wholeCells(pixels!, ink.length, count, least) : evenCells(pixels!, ink.length, count));
    if (grids.set(key, this.#grid).size > KEPT_GRIDS) grids.delete(grids.keys().next().value!);
  }

  #pickAnywhere(): void {
    const { pixels, count, side } = this.#chosenFor;
    const { data, width, height, size, offset } = pixels!;
    const ink = this.#ink;
    const sizeAcross = size ? size[0] : width;
    this.context.streams.host.drawTo(chances, 0, CHANCE_PLACES);
    const pixel = ink[Math.floor(chances[0] * ink.length)];
    anywhere[Pixel.Across] = ((pixel % width) + chances[1]) / width;
    anywhere[Pixel.Down] = (Math.floor(pixel / width) + chances[2]) / height;
    anywhere[Pixel.X] = (anywhere[Pixel.Across] - 0.5) * sizeAcross + (offset?.[0] ?? 0);
    anywhere[Pixel.Y] = (anywhere[Pixel.Down] - 0.5) * (size ? size[1] : height) + (offset?.[1] ?? 0);
    anywhere[Pixel.Rgb] = data[4 * pixel] + 256 * data[4 * pixel + 1] + 65536 * data[4 * pixel + 2];
    anywhere[Pixel.Alpha] = data[4 * pixel + 3] / 255;
    anywhere[Pixel.Cell] = side || (count > 1 ? (Math.sqrt(ink.length / count) * sizeAcross) / width : LONE_CELL);
  }
}
