import { HostInput } from '../../../plan/layouts.js';
import {
  HEAP_BINS,
  MOST_OBSTACLES,
  RADIUS_ROUND,
  RADIUS_STEP,
  Solid,
  Table,
  type Obstacle,
} from '../../../plan/obstacle.js';
import type { Placement, PoolSet } from '../../sim/pools/pool-set.js';
import type { BatchWriter } from '../../sim/pools/sprite-writer.js';
import { ReadoutRecords } from '../readout.js';
import { solidOf, type ObstacleList } from './grid.js';
import { measureHeaps } from './heaps.js';
import type { ObstacleTable } from './table.js';

const NONE: ObstacleList = [];
const UNMOVED: Placement = { offset: [0, 0], scale: [1, 1] };
/** The half sides of a solid that is not there, which keep every particle far from it. */
const ABSENT = -1e5;
/** An obstacle that goes more pixels than this in a step has jumped, and sweeps nothing up on its way. */
const LONGEST_MOVE = 60;
/** Heaps grow slowly, so they are measured only once in this many steps. */
const STEPS_PER_MEASURE = 12;

const stage = new Float64Array(4);

/** One instance's obstacles, in its own space. It writes them to the table before the kernels run. */
export class ObstacleField implements BatchWriter {
  readonly batches = [];
  readonly state = { heights: new Float32Array(0), highest: 0, steps: 0 };
  list = NONE;
  /** The offset and the scale that the solids were worked out for, each as x and y. */
  readonly #placed = new Float64Array(4);
  /** The table from `Table.Solids` on, as it is now and as the last step had it. */
  #solids = new Float32Array(0);
  #stepped = new Float32Array(0);
  /** One for each pool whose particles stick. */
  readonly #lying: ReadoutRecords[];

  constructor(
    private readonly pools: PoolSet,
    private readonly table: ObstacleTable,
  ) {
    const sticking = pools.all.filter(({ kind }) => kind.readouts.heap);
    this.#lying = sticking.map((pool) => new ReadoutRecords([pool], 'heap', pools.context.arena));
    this.follow(NONE);
  }

  /** Each obstacle keeps its index, for what sticks to it. The list is another object whenever anything in it changes. */
  follow(list: ObstacleList = NONE, { offset, scale }: Placement = UNMOVED): void {
    const placed = this.#placed;
    let isSame = list === this.list;
    for (let axis = 0; axis < 2; axis++) {
      isSame &&= placed[axis] === offset[axis] && placed[2 + axis] === (scale[axis] || 1);
      placed[axis] = offset[axis];
      placed[2 + axis] = scale[axis] || 1;
    }
    if (isSame) return;
    this.list = list;
    // It never shrinks, since a particle may still hold on to an obstacle that has gone.
    const length = Solid.Size * (Math.min(list.length, MOST_OBSTACLES) + 1);
    if (length > this.#solids.length) this.#solids = new Float32Array(length);
    for (let i = -1; solidOf(i) - Table.Solids < this.#solids.length; i++)
      this.#place(list[i], solidOf(i) - Table.Solids);
    this.pools.rest.disturb();
  }

  /** Before a step. */
  resolve(): void {
    const { state } = this;
    const solids = this.#solids;
    const stepped = this.#stepped;
    let longestMove = 0,
      isReshaped = false;
    for (let at = 0; at < solids.length; at += Solid.Size) {
      const dx = solids[at + Solid.X] - stepped[at + Solid.X],
        dy = solids[at + Solid.Y] - stepped[at + Solid.Y];
      const hasSlid = stepped[at + Solid.HalfWidth] > 0 && Math.abs(dx) + Math.abs(dy) < LONGEST_MOVE;
      solids[at + Solid.MoveX] = hasSlid ? dx : 0;
      solids[at + Solid.MoveY] = hasSlid ? dy : 0;
      if (hasSlid) longestMove = Math.max(longestMove, Math.abs(dx), Math.abs(dy));
      isReshaped ||= solids[at + Solid.HalfWidth] !== stepped[at + Solid.HalfWidth];
    }
    if (stepped.length < solids.length) this.#stepped = solids.slice();
    else stepped.set(solids);
    this.fill();
    this.#writeGrid();
    const isMeasured = this.#lying.length > 0 && this.#writeHeaps();
    const { f32 } = this.pools.context.arena.heap;
    const extremes = (this.table.address >> 2) + Table.Extremes;
    f32[extremes] = longestMove;
    f32[extremes + 1] = state.highest;
    f32[extremes + 2] = Number(isMeasured || isReshaped);
  }

  /** Before a frame. */
  fill(): void {
    this.#write(this.#solids, Table.Solids);
  }

  #write(words: Float32Array, start: Table): void {
    this.pools.context.arena.heap.f32.set(words, (this.table.address >> 2) + start);
  }

  /** Returns whether it has measured them anew. */
  #writeHeaps(): boolean {
    const { state } = this;
    const bins = (this.#solids.length / Solid.Size) * HEAP_BINS;
    const isDue = state.steps++ % STEPS_PER_MEASURE === 0 || state.heights.length < bins;
    if (state.heights.length < bins) state.heights = new Float32Array(bins);
    if (isDue) state.highest = measureHeaps(this.#lying, this.#solids, state.heights);
    this.#write(state.heights, Table.Heaps);
    return isDue;
  }

  #writeGrid(): void {
    const { grid, address } = this.table;
    const { values } = this.pools.inputs;
    const placed = this.#placed;
    for (let axis = 0; axis < 2; axis++) {
      const from = placed[axis] + placed[2 + axis] * values[HostInput.Left + axis],
        to = placed[axis] + placed[2 + axis] * values[HostInput.Right + axis];
      stage[axis] = Math.min(from, to);
      stage[2 + axis] = Math.max(from, to);
    }
    grid.update(this.list, stage, Math.max(Math.abs(placed[2]), Math.abs(placed[3])));
    const { f32 } = this.pools.context.arena.heap;
    const start = address >> 2;
    for (let axis = 0; axis < 2; axis++) {
      f32[start + Table.ToGrid + 2 * axis] = placed[2 + axis] / grid.side;
      f32[start + Table.ToGrid + 2 * axis + 1] = (placed[axis] - (axis ? grid.top : grid.left)) / grid.side;
      f32[start + Table.GridSize + axis] = (axis ? grid.rows : grid.columns) - 1;
    }
    f32[start + Table.GridSize + 2] = grid.columns;
  }

  #place(obstacle: Obstacle | undefined, at: number): void {
    const solids = this.#solids;
    if (!obstacle) return void solids.fill(ABSENT, at + Solid.HalfWidth, at + Solid.TopRadii);
    const { x, y, width, height, radius = 0 } = obstacle;
    const [left, top, across, down] = this.#placed;
    const [halfWidth, halfHeight] = [Math.abs(width / across / 2), Math.abs(height / down / 2)];
    const most = Math.min(halfWidth, halfHeight, RADIUS_STEP * (RADIUS_ROUND - 1));
    const radiusAt = (isRight: boolean, isBottom: boolean): number => {
      // A negative scale mirrors the instance's space.
      const [right, bottom] = [isRight !== across < 0, isBottom !== down < 0];
      const given = typeof radius === 'number' ? radius : radius[bottom ? (right ? 2 : 3) : right ? 1 : 0];
      return Math.floor(Math.min(given / Math.abs(across), most) / RADIUS_STEP);
    };
    const radii = [false, true].map((isBottom) => radiusAt(false, isBottom) + RADIUS_ROUND * radiusAt(true, isBottom));
    solids.set([(x + width / 2 - left) / across, (y + height / 2 - top) / down, halfWidth, halfHeight, ...radii], at);
  }
}
