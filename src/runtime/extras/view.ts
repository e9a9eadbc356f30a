import { ViewInput } from '../../plan/layouts.js';
import { withDescendants } from '../../plan/tree.js';
import { PLACES, placesIn } from '../../support/places.js';
import type { View } from '../sim/batch.js';
import type { Pool } from '../sim/pools/pool.js';
import type { PoolSet } from '../sim/pools/pool-set.js';
import { Row } from '../sim/pools/row.js';
import type { BatchWriter } from '../sim/pools/sprite-writer.js';
import type { Timeline } from '../sim/stepping/timeline.js';

/** Tells the kernels of the camera and of the effect's pose, and keeps each globe's turn and count up to date. */
class ViewFeed implements BatchWriter {
  readonly batches = [];
  readonly #values: Float64Array;
  /** Where the view starts among the properties. */
  readonly #index: number;
  readonly #families: Pool[][];

  constructor(private readonly pools: PoolSet) {
    const { index, initial } = pools.roots[0].kind.plan.properties.find(({ isView }) => isView)!;
    this.#values = Float64Array.from(initial);
    this.#index = index;
    this.#families = pools.roots.map((root) => withDescendants([root]));
  }

  /** Before a step. */
  resolve(): void {
    for (let i = 0; i < this.#families.length; i++) {
      const [root] = this.#families[i];
      const { rows } = root;
      for (let part = 0; part < 7; part++) this.#values[ViewInput.Position + part] = rows[Row.Position + part];
      this.#tell(this.#families[i]);
      const { figures, isRenewed, phase } = root.kind.plan.generator;
      if (figures[5] == null && !isRenewed) continue;
      const burst = rows[Row.Burst];
      // An emitter that has fired its last shot no longer works out its figures.
      root.updateEmission(0);
      if (isRenewed && rows[Row.Shots] && rows[Row.Burst] !== burst && !root.leavingPerStep) {
        root.removeOldest(root.columns.count);
        [rows[Row.Shots], rows[Row.Active], rows[Row.Phase]] = [0, 1, phase];
      }
      rows[Row.Turn] = (rows[Row.Turn] + ((rows[Row.Spin] * this.pools.context.plan.step) / 360 || 0)) % 1 || 0;
    }
  }

  /** Before anything is drawn. */
  fill({ right, up }: View, { pose }: Timeline): void {
    const values = this.#values;
    const across = Math.hypot(right[0], right[1], right[2]),
      down = Math.hypot(up[0], up[1], up[2]);
    for (let axis = 0; across && down && axis < 3; axis++) {
      const next = (axis + 1) % 3,
        last = (axis + 2) % 3;
      values[ViewInput.Right + axis] = right[axis] / across;
      values[ViewInput.Up + axis] = up[axis] / down;
      values[ViewInput.Away + axis] = (up[next] * right[last] - up[last] * right[next]) / (across * down);
    }
    values.set(pose.values, ViewInput.Position);
    this.#tell(this.pools.all);
  }

  #tell(pools: readonly Pool[]): void {
    // Kernels take all properties from the first row, but for those that follow a parent particle.
    for (let i = 0; i < pools.length; i++) pools[i].rows.set(this.#values, Row.Properties + this.#index);
  }
}

export function attach(pools: PoolSet): void {
  const feed = new ViewFeed(pools);
  pools.contacts.push(feed);
  [...pools.writers.values()][0].unshift(feed);
}

/** Reads a page's value for a property with places, which only an effect with this extra has. */
export function readPlaces(text: string): { value?: number[]; problem?: string } {
  const degrees = placesIn(text);
  return degrees ? { value: [degrees.length / 2, ...degrees] } : { problem: `is ignored; it takes ${PLACES}` };
}
