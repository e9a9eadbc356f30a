import type { Pool } from '../../sim/pools/pool.js';
import { Row } from '../../sim/pools/row.js';
import type { Timeline } from '../../sim/stepping/timeline.js';

/** The most waypoints between two updates. Any more take the place of the last. */
const MOST_WAYPOINTS = 256;

/**
 * Lays the points of a ribbon along the way that the host moves an effect. It does so between the steps, since those
 * trail the host and would cut the corners.
 */
export class Path {
  /** Whether the newest point belongs to the way that the effect is on now. */
  isJoined = false;
  /** The first is the last point that was laid, or where the way began. */
  readonly #points = new Float64Array(3 * (MOST_WAYPOINTS + 1));
  readonly #position = new Float64Array(3);
  #waypoints = 0;

  constructor(readonly pool: Pool) {}

  addWaypoint(position: ArrayLike<number>): void {
    this.#waypoints = Math.min(this.#waypoints + 1, MOST_WAYPOINTS);
    for (let axis = 0; axis < 3; axis++) this.#points[3 * this.#waypoints + axis] = position[axis] ?? 0;
  }

  /** Starts a new way. */
  jumpTo(position: ArrayLike<number>): void {
    for (let axis = 0; axis < 3; axis++) this.#points[axis] = position[axis];
    this.#waypoints = 0;
    this.isJoined = false;
  }

  /** The waypoints are taken to be evenly spread over the time that the timeline has just played. */
  lay(timeline: Timeline, mayFire: boolean): void {
    const { pool } = this;
    const { rows, generator } = pool;
    const points = this.#points;
    const position = timeline.pose.values;
    if (!mayFire || !rows[Row.Active] || rows[Row.Clock] < generator.delay!) return this.jumpTo(position);
    const last = 3 * this.#waypoints;
    if (!last || points[last] !== position[0] || points[last + 1] !== position[1]) this.addWaypoint(position);
    this.isJoined &&= pool.columns.count > 0;

    for (let axis = 0; axis < 3; axis++) this.#position[axis] = rows[Row.Position + axis];
    for (let waypoint = 1; waypoint <= this.#waypoints; waypoint++) {
      const at = 3 * waypoint;
      const dx = points[at] - points[0],
        dy = points[at + 1] - points[1],
        dz = points[at + 2] - points[2];
      if (dx * dx + dy * dy + dz * dz < rows[Row.RateOrSpacing] * rows[Row.RateOrSpacing]) continue;
      if (!this.isJoined) this.#shoot(waypoint - 1, timeline);
      this.isJoined = true;
      points.copyWithin(0, at, at + 3);
      this.#shoot(waypoint, timeline);
    }
    for (let axis = 0; axis < 3; axis++) rows[Row.Position + axis] = this.#position[axis];
    this.#waypoints = 0;
    pool.spawnQueued();
  }

  /** Lays the first of the points, as of the moment of a waypoint. */
  #shoot(waypoint: number, { dt, lag }: Timeline): void {
    const { pool } = this;
    for (let axis = 0; axis < 3; axis++) pool.rows[Row.Position + axis] = this.#points[axis];
    pool.rows[Row.Remaining] = lag + dt * (1 - waypoint / this.#waypoints);
    pool.shoot(0);
    pool.completeShots(0);
  }
}
