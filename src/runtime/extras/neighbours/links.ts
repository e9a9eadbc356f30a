import { HostInput, LinePoint, LinkPoint } from '../../../plan/layouts.js';
import type { Arena } from '../../kernels/heap.js';
import { SegmentEnd, type View } from '../../sim/batch.js';
import type { Pool } from '../../sim/pools/pool.js';
import type { BatchWriter } from '../../sim/pools/sprite-writer.js';
import type { Timeline } from '../../sim/stepping/timeline.js';
import { ReadoutRecords } from '../readout.js';
import { Segments } from '../segments.js';
import { grid, type PairRule } from './grid.js';

/** A fainter line would not change a pixel. */
const FAINTEST = 0.5 / 255;

/** The lines between the particles of some pools, and from them to the pointer. */
export class LinkWriter implements BatchWriter {
  readonly batches: readonly Segments[];
  readonly #points: ReadoutRecords;
  readonly #rule: PairRule;

  /** @param hostInputs The values of `HostInput`, which the simulation keeps up to date. */
  constructor(
    pools: readonly Pool[],
    arena: Arena,
    private readonly hostInputs: Float64Array,
  ) {
    const { plan, readouts } = pools[0].kind;
    this.batches = [new Segments(readouts.links!.look!)];
    this.#points = new ReadoutRecords(pools, 'links', arena);
    this.#rule = { reachWord: LinkPoint.Distance, reachFactor: 0.5, most: plan.readouts.links!.most! };
  }

  fill(view: View, timeline: Timeline): void {
    this.batches[0].count = 0;
    this.#points.read(view.interpolate ? timeline : undefined);
    this.#linkPairs(grid.search(this.#points, this.#rule), view);
    if (this.hostInputs[HostInput.PointerIsOver]) this.#linkToPointer(view);
  }

  #linkPairs(found: number, { right, up }: View): void {
    const segments = this.batches[0];
    const entries = 2 * segments.reserve(found);
    const { data } = this.#points;
    const { pairs } = grid;
    const out = segments.data;
    const rightX = right[0],
      rightY = right[1],
      upX = up[0],
      upY = up[1];
    let at = 0;
    for (let entry = 0; entry < entries; entry += 2) {
      const a = pairs[entry],
        b = pairs[entry + 1];
      const dx = data[b] - data[a],
        dy = data[b + 1] - data[a + 1];
      const length = Math.sqrt(dx * dx + dy * dy);
      const alpha =
        Math.min(data[a + LinePoint.Alpha], data[b + LinePoint.Alpha]) * (1 - length / data[a + LinkPoint.Distance]);
      if (!(alpha > FAINTEST && length > 0)) continue;
      const across = (-0.5 * (dx * upX + dy * upY)) / length,
        along = (0.5 * (dx * rightX + dy * rightY)) / length;
      for (let end = 0, point = a; end < 2; end++, point = b, at += SegmentEnd.Size) {
        out[at + SegmentEnd.X] = data[point + LinePoint.X];
        out[at + SegmentEnd.Y] = data[point + LinePoint.Y];
        out[at + SegmentEnd.Z] = data[point + LinePoint.Z];
        out[at + SegmentEnd.SideRight] = across * data[point + LinePoint.Width];
        out[at + SegmentEnd.SideUp] = along * data[point + LinePoint.Width];
        out[at + SegmentEnd.Rgb] = data[point + LinePoint.Rgb];
        out[at + SegmentEnd.Alpha] = alpha;
        out[at + SegmentEnd.Halo] = data[point + LinePoint.Halo];
      }
    }
    segments.count = at / (2 * SegmentEnd.Size);
  }

  #linkToPointer({ right, up }: View): void {
    const segments = this.batches[0];
    const { data, start, size, count } = this.#points;
    const x = this.hostInputs[HostInput.PointerX],
      y = this.hostInputs[HostInput.PointerY];
    for (let point = start; point < start + count * size; point += size) {
      const dx = x - data[point],
        dy = y - data[point + 1],
        longest = data[point + LinkPoint.PointerDistance];
      if (!(dx * dx + dy * dy < longest * longest)) continue;
      const length = Math.sqrt(dx * dx + dy * dy);
      const alpha = data[point + LinkPoint.PointerAlpha] * (1 - length / longest);
      if (!(alpha > FAINTEST && length > 0 && segments.reserve(1))) continue;
      const out = segments.data;
      const half = (0.5 * data[point + LinePoint.Width]) / length;
      for (let end = 0, at = segments.count++ * 2 * SegmentEnd.Size; end < 2; end++, at += SegmentEnd.Size) {
        out[at + SegmentEnd.X] = end ? x : data[point + LinePoint.X];
        out[at + SegmentEnd.Y] = end ? y : data[point + LinePoint.Y];
        out[at + SegmentEnd.Z] = end ? 0 : data[point + LinePoint.Z];
        out[at + SegmentEnd.SideRight] = -half * (dx * up[0] + dy * up[1]);
        out[at + SegmentEnd.SideUp] = half * (dx * right[0] + dy * right[1]);
        out[at + SegmentEnd.Rgb] = data[point + LinePoint.Rgb];
        out[at + SegmentEnd.Alpha] = alpha;
        out[at + SegmentEnd.Halo] = data[point + LinePoint.Halo];
      }
    }
  }
}
