import { MOST_OBSTACLES, Solid, Table, type Obstacle } from '../../../plan/obstacle.js';
import type { Heap } from '../../kernels/heap.js';

export type ObstacleList = readonly (Obstacle | undefined)[];

/** The most cells along both sides, and in all. */
const MOST_ALONG = 4096;
const MOST_CELLS = 20_000;
/** In an instance's pixels: the least side of a cell, and how far from an obstacle a particle may be and still reach it in a step. */
const [LEAST_SIDE, REACH] = [6, 64];

/** By cell: how far its middle is from the nearest obstacle so far. All grids share it. */
const distances = new Float32Array(Table.Size - Table.Grid);

/** The word at which the `Solid` of a list's nth obstacle starts. */
export const solidOf = (index: number): number => Table.Solids + Solid.Size * (index + 1);

/**
 * Tells for each place on the stage which obstacle is nearest, so that a particle's cost does not grow with their number.
 * It is in the stage's coordinates, where an effect and all its bursts can share it.
 */
export class NearestGrid {
  left = 0;
  top = 0;
  side = 1;
  columns = 1;
  rows = 1;
  #list?: ObstacleList;
  readonly #stage = new Float64Array(4).fill(NaN);

  /** @param start The first cell's word on the heap. */
  constructor(
    private readonly heap: Heap,
    private readonly start: number,
  ) {}

  /**
   * @param stage Its left, top, right and bottom.
   * @param unit The length on the stage of one of the instance's pixels.
   */
  update(list: ObstacleList, stage: Float64Array, unit: number): void {
    let isSame = list === this.#list;
    for (let side = 0; side < 4; side++) isSame &&= Math.abs(stage[side] - this.#stage[side]) < unit;
    if (isSame) return;
    this.#list = list;
    this.#stage.set(stage);
    this.#layOut(list, unit);
    const cells = this.columns * this.rows;
    distances.fill(Infinity, 0, cells);
    this.heap.f32.fill(Table.Solids, this.start, this.start + cells);
    for (const [i, obstacle] of list.slice(0, MOST_OBSTACLES).entries())
      if (obstacle) this.#claim(obstacle, solidOf(i), REACH * unit);
  }

  /** Over the obstacles, as far as they are on or near the stage. A particle beyond the grid takes its nearest cell. */
  #layOut(list: ObstacleList, unit: number): void {
    const all = list.flatMap((obstacle) => obstacle ?? []);
    const [left, top, right, bottom] = this.#stage;
    const reach = REACH * unit;
    this.left = Math.max(Math.min(...all.map(({ x }) => x), right), left) - reach;
    this.top = Math.max(Math.min(...all.map(({ y }) => y), bottom), top) - reach;
    const width = Math.max(
      Math.min(Math.max(...all.map(({ x, width }) => x + width)), right) + reach - this.left,
      unit,
    );
    const height = Math.max(
      Math.min(Math.max(...all.map(({ y, height }) => y + height)), bottom) + reach - this.top,
      unit,
    );
    this.side = Math.max(LEAST_SIDE * unit, Math.sqrt((width * height) / MOST_CELLS), (width + height) / MOST_ALONG);
    this.columns = Math.ceil(width / this.side) || 1;
    this.rows = Math.ceil(height / this.side) || 1;
  }

  #claim({ x, y, width, height }: Obstacle, solid: number, reach: number): void {
    const { side, columns, rows, start } = this;
    const { f32 } = this.heap;
    // In cells, from the middle of the first.
    const across = (x + width / 2 - this.left) / side - 0.5,
      down = (y + height / 2 - this.top) / side - 0.5;
    const halfWidth = width / 2 / side,
      halfHeight = height / 2 / side,
      around = reach / side + 0.5;
    const firstColumn = Math.max(Math.ceil(across - halfWidth - around), 0),
      lastColumn = Math.min(across + halfWidth + around, columns - 1),
      lastRow = Math.min(down + halfHeight + around, rows - 1);
    for (let row = Math.max(Math.ceil(down - halfHeight - around), 0); row <= lastRow; row++) {
      const dy = Math.abs(row - down) - halfHeight;
      for (let column = firstColumn, cell = row * columns + column; column <= lastColumn; column++, cell++) {
        const dx = Math.abs(column - across) - halfWidth;
        const distance = dx > 0 && dy > 0 ? Math.sqrt(dx * dx + dy * dy) : Math.max(dx, dy);
        if (distance >= distances[cell]) continue;
        distances[cell] = distance;
        f32[start + cell] = solid;
      }
    }
  }
}
