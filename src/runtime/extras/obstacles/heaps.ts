import { HEAP_BINS, Lying, Solid, Table } from '../../../plan/obstacle.js';
import type { ReadoutRecords } from '../readout.js';

/** In pixels: the highest that a heap gets, and how far to each side a particle's share of it is spread. */
const [HIGHEST, SPREAD] = [40, 5];
/** The steepest slope of a heap. */
const REPOSE = 0.8;

/**
 * Measures the heaps anew from the particles that lie in them, so that they sink again as those fade. Returns the highest.
 * @param solids The table from `Table.Solids` on.
 * @param heights `HEAP_BINS` for each of the solids.
 */
export function measureHeaps(
  particles: readonly ReadoutRecords[],
  solids: Float32Array,
  heights: Float32Array,
): number {
  heights.fill(0);
  for (const records of particles) {
    records.read();
    const { data, start, size, count } = records;
    for (let at = start; at < start + count * size; at += size) {
      const solid = (data[at + Lying.Solid] | 0) - Table.Solids;
      if (solid < 0 || !(solids[solid + Solid.HalfWidth] > 0)) continue;
      const binWidth = (2 * solids[solid + Solid.HalfWidth]) / HEAP_BINS;
      const middle = data[at + Lying.Across] / binWidth + HEAP_BINS / 2,
        around = SPREAD / binWidth;
      const first = Math.floor(middle - around),
        last = Math.floor(middle + around);
      const rise = data[at + Lying.Area] / (binWidth * (last - first + 1)) || 0;
      const bins = (solid / Solid.Size) * HEAP_BINS;
      for (let bin = Math.max(first, 0); bin <= last && bin < HEAP_BINS; bin++) heights[bins + bin] += rise;
    }
  }
  for (let solid = 0; solid < solids.length; solid += Solid.Size)
    if (solids[solid + Solid.HalfWidth] > 0)
      settle(heights, (solid / Solid.Size) * HEAP_BINS, solids[solid + Solid.HalfWidth]);
  let highest = 0;
  for (let bin = 0; bin < heights.length; bin++) if (heights[bin] > highest) highest = heights[bin];
  return highest;
}

/** Cuts off what is too steep to stay, above all at the two ends. */
function settle(heights: Float32Array, first: number, halfWidth: number): void {
  const rise = (REPOSE * 2 * halfWidth) / HEAP_BINS;
  for (let side = 0; side < 2; side++) {
    for (let i = 0, before = -rise / 2; i < HEAP_BINS; i++) {
      const bin = first + (side ? HEAP_BINS - 1 - i : i);
      before = heights[bin] = Math.min(heights[bin], before + rise, HIGHEST);
    }
  }
}
