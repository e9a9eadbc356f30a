import { LinePoint, RibbonPoint } from '../../../plan/layouts.js';
import type { Arena } from '../../kernels/heap.js';
import { workMeter } from '../../kernels/work-meter.js';
import type { View } from '../../sim/batch.js';
import type { Pool } from '../../sim/pools/pool.js';
import type { BatchWriter } from '../../sim/pools/sprite-writer.js';
import type { Timeline } from '../../sim/stepping/timeline.js';
import { ReadoutRecords } from '../readout.js';
import { Segments } from '../segments.js';
import { curve } from './curve.js';
import type { Path } from './path.js';
import { addStrip } from './strip.js';

const WORK_PER_POINT = 256;

// All effects share these, as one draws at a time.
/** By ribbon: its oldest point. By point: the next of its ribbon. Each is -1 for none. */
let oldest = new Int32Array(0);
let next = new Int32Array(0);

/** Joins the particles of a pool into ribbons. */
export class RibbonWriter implements BatchWriter {
  readonly batches: readonly Segments[];
  readonly #points: ReadoutRecords;

  /** @param path What lays the points, for a ribbon behind the effect. */
  constructor(
    private readonly pool: Pool,
    arena: Arena,
    private readonly path?: Path,
  ) {
    this.batches = [new Segments(pool.kind.readouts.ribbon!.look!)];
    this.#points = new ReadoutRecords([pool], 'ribbon', arena);
  }

  fill(view: View, timeline: Timeline): void {
    const segments = this.batches[0];
    segments.count = 0;
    this.#points.read(view.interpolate ? timeline : undefined);
    const { data, start, size, count } = this.#points;
    if (!count) return;
    workMeter.add(WORK_PER_POINT * count);
    // Points are some way apart, but the head is to be right on the effect.
    if (this.path?.isJoined)
      for (let axis = 0; axis < 3; axis++) data[start + (count - 1) * size + axis] = timeline.pose.values[axis];

    for (let ribbon = 0, ribbons = this.#chainPoints(); ribbon < ribbons; ribbon++) {
      for (let point = oldest[ribbon]; point >= 0; point = next[point]) {
        const at = start + point * size;
        const isSound = Math.abs(data[at + LinePoint.X] + data[at + LinePoint.Y] + data[at + LinePoint.Z]) < Infinity;
        if (isSound) curve.add(data, at);
        const isLast =
          next[point] < 0 || data[start + next[point] * size + RibbonPoint.Breaks] !== data[at + RibbonPoint.Breaks];
        if (isLast || !isSound) addStrip(curve.finish(), view, segments);
      }
    }
  }

  /** Returns how many ribbons there may be. */
  #chainPoints(): number {
    const { data, start, size, count } = this.#points;
    const ribbons = Math.ceil(this.pool.rows.length / this.pool.rowSize);
    if (ribbons > oldest.length) oldest = new Int32Array(2 * ribbons);
    if (count > next.length) next = new Int32Array(2 * count);
    oldest.fill(-1, 0, ribbons);
    for (let point = count - 1; point >= 0; point--) {
      const ribbon = data[start + point * size + RibbonPoint.Ribbon] | 0;
      next[point] = oldest[ribbon];
      oldest[ribbon] = point;
    }
    return ribbons;
  }
}
