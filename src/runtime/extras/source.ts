import type { Pool } from '../sim/pools/pool.js';
import { Row } from '../sim/pools/row.js';
import type { Pose } from '../sim/stepping/pose.js';

export { SourceBirths } from './source/births.js';
export { checkPixels } from './source/pixels.js';
export { samplePixels } from './source/sample.js';

/** For a new source. Returns whether there are particles that stay, which the next step then lays out. */
export function layOutAfresh(roots: readonly Pool[], pose: Pose): boolean {
  const staying = roots.filter(
    ({ source, generator, kind }) => source && (generator.kind === 'population' || kind.plan.livesForever),
  );
  for (const pool of staying) {
    if (pool.generator.shotLimit !== 1 || !pool.columns.count || pool.isLeaving) continue;
    // Its one shot is fired again.
    pool.removeOldest(pool.columns.count);
    const population = pool.rows[Row.Population];
    pool.start(0, pose);
    pool.rows[Row.Population] = population;
  }
  return staying.length > 0;
}
