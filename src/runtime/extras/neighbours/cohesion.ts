import { Contact, Neighbour } from '../../../plan/layouts.js';
import type { Arena } from '../../kernels/heap.js';
import type { Pool } from '../../sim/pools/pool.js';
import { ReadoutRecords } from '../readout.js';
import { grid, type PairRule } from './grid.js';

const NEAR: PairRule = { reachWord: Neighbour.Distance, reachFactor: 0.5, most: 256 };

/** The sum of the offsets to each particle's neighbours, laid out as the records are. All effects share it. */
let offsets = new Float32Array(0);

/** Pulls the particles of some pools towards their neighbours, as springs of no length would. */
export class Cohesion {
  readonly #points: ReadoutRecords;
  /** The update kernels' lanes: by pool, then by axis. */
  readonly #lanes: number[][];

  constructor(pools: readonly Pool[], arena: Arena) {
    this.#points = new ReadoutRecords(pools, 'cohesion', arena);
    this.#lanes = pools.map(({ kind }) =>
      [Contact.PullX, Contact.PullY].map((part) => kind.update.laneFor('contact', part)),
    );
  }

  /** Tells the pools' update kernels what to change in the coming step. */
  resolve(): void {
    const points = this.#points;
    points.read();
    const { data, start } = points;
    const floats = points.count * points.size;
    if (floats > offsets.length) offsets = new Float32Array(2 * floats);
    offsets.fill(0, 0, floats);
    for (let pair = 0, found = grid.search(points, NEAR); pair < found; pair++) {
      const a = grid.pairs[2 * pair],
        b = grid.pairs[2 * pair + 1];
      for (let axis = 0; axis < 2; axis++) {
        const offset = data[b + axis] - data[a + axis];
        offsets[a - start + axis] += offset;
        offsets[b - start + axis] -= offset;
      }
    }
    this.#fillLanes();
  }

  #fillLanes(): void {
    const { pools, start, size } = this.#points;
    for (let i = 0, at = 0; i < pools.length; i++) {
      const { kind, columns } = pools[i];
      const lanes = this.#lanes[i];
      kind.update.reserve(columns.count);
      const { data } = this.#points;
      for (let particle = 0; particle < columns.count; particle++, at += size) {
        const first = kind.update.lanesOf(particle);
        for (let axis = 0; axis < 2; axis++)
          if (lanes[axis] >= 0)
            data[first + lanes[axis]] = offsets[at + axis] * data[start + at + Neighbour.PullX + axis];
      }
    }
  }
}
