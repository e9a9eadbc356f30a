import { Body } from '../../../plan/layouts.js';
import type { Arena } from '../../kernels/heap.js';
import type { Pool } from '../../sim/pools/pool.js';
import { ReadoutRecords } from '../readout.js';
import { grid, type PairRule } from './grid.js';

const TOUCHING: PairRule = { reachWord: Body.Radius, reachFactor: 1, most: 16 };
/** The share of an overlap that one step takes away. With all of it, a heap would tremble. */
const FIRMNESS = 0.6;
/** Radians. Pairs on the very same spot each part in a direction of their own. */
const GOLDEN_ANGLE = 2.39996;
/** By `Contact`: the word of a body that it is the change of. */
const CHANGED = [Body.X, Body.Y, Body.VelocityX, Body.VelocityY];

/** The bodies as they were before this step's collisions. All effects share it, as they step one at a time. */
let before = new Float32Array(0);

/** Bounces the particles of some pools off each other, as discs whose mass is their area. */
export class Collisions {
  readonly #bodies: ReadoutRecords;
  /** The update kernels' lanes: by pool, then by `Contact`. */
  readonly #lanes: number[][];

  constructor(pools: readonly Pool[], arena: Arena) {
    this.#bodies = new ReadoutRecords(pools, 'collision', arena);
    this.#lanes = pools.map(({ kind }) => CHANGED.map((_, part) => kind.update.laneFor('contact', part)));
  }

  /** Tells the pools' update kernels what to change in the coming step. */
  resolve(): void {
    const bodies = this.#bodies;
    bodies.read();
    const { data, start } = bodies;
    const floats = bodies.count * bodies.size;
    if (floats > before.length) before = new Float32Array(2 * floats);
    for (let i = 0; i < floats; i++) before[i] = data[start + i];
    // One pair after the other, so that each bounce keeps momentum and energy even in a crowd.
    for (let pair = 0, pairs = grid.search(bodies, TOUCHING); pair < pairs; pair++) bounce(data, pair);
    this.#fillLanes();
  }

  #fillLanes(): void {
    const { pools, start, size } = this.#bodies;
    for (let i = 0, at = 0; i < pools.length; i++) {
      const { kind, columns } = pools[i];
      const lanes = this.#lanes[i];
      kind.update.reserve(columns.count);
      const { data } = this.#bodies;
      for (let particle = 0; particle < columns.count; particle++, at += size) {
        const first = kind.update.lanesOf(particle);
        for (let part = 0; part < CHANGED.length; part++)
          if (lanes[part] >= 0)
            data[first + lanes[part]] = data[start + at + CHANGED[part]] - before[at + CHANGED[part]];
      }
    }
  }
}

function bounce(data: Float32Array, pair: number): void {
  const a = grid.pairs[2 * pair],
    b = grid.pairs[2 * pair + 1];
  const radiusA = data[a + Body.Radius],
    radiusB = data[b + Body.Radius];
  const dx = data[b + Body.X] - data[a + Body.X],
    dy = data[b + Body.Y] - data[a + Body.Y];
  const distance = Math.sqrt(dx * dx + dy * dy);
  const overlap = radiusA + radiusB - distance;
  if (!(overlap > 0 && overlap < Infinity)) return;
  const normalX = distance ? dx / distance : Math.cos(GOLDEN_ANGLE * pair),
    normalY = distance ? dy / distance : Math.sin(GOLDEN_ANGLE * pair);
  const closing =
    (data[a + Body.VelocityX] - data[b + Body.VelocityX]) * normalX +
    (data[a + Body.VelocityY] - data[b + Body.VelocityY]) * normalY;
  const push = closing > 0 ? closing * (1 + (data[a + Body.Bounce] + data[b + Body.Bounce]) / 2) : 0;
  const reverses = data[a + Body.Bounce] < 0;
  const shareOfA = (radiusB * radiusB) / (radiusA * radiusA + radiusB * radiusB);
  for (let side = 0; side < 2; side++) {
    const body = side ? b : a,
      share = side ? 1 - shareOfA : -shareOfA;
    data[body + Body.X] += share * FIRMNESS * overlap * normalX;
    data[body + Body.Y] += share * FIRMNESS * overlap * normalY;
    if (!reverses) {
      data[body + Body.VelocityX] += share * push * normalX;
      data[body + Body.VelocityY] += share * push * normalY;
    } else if (closing > 0) {
      data[body + Body.VelocityX] *= -1;
      data[body + Body.VelocityY] *= -1;
    }
  }
}
