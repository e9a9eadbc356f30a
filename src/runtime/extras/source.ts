import { HostInput } from '../../plan/layouts.js';
import type { PoolSet } from '../sim/pools/pool-set.js';
import type { Pool } from '../sim/pools/pool.js';
import { Row } from '../sim/pools/row.js';
import type { Pose } from '../sim/stepping/pose.js';
import { SourceBirths } from './source/births.js';
import { checkPixels, type SourcePixels } from './source/pixels.js';
import { samplePixels } from './source/sample.js';

export function attach(pools: PoolSet): void {
  const { context, inputs } = pools;
  let given: SourcePixels | undefined;
  for (const pool of pools.all) if (pool.kind.plan.source) pool.source = new SourceBirths(pool.kind, context);
  pools.source = {
    give(pixels) {
      if (pixels) checkPixels(pixels);
      given = pixels;
    },
    use(pose) {
      const pixels = given ?? samplePixels(Math.min(inputs.values[HostInput.Width], inputs.values[HostInput.Height]));
      if (pixels === context.pixels) return false;
      context.pixels = pixels;
      return layOutAfresh(pools.roots, pose);
    },
  };
}

/** For a new source. Returns whether there are particles that stay, which the next step then lays out. */
function layOutAfresh(roots: readonly Pool[], pose: Pose): boolean {
  const staying = roots.filter(
    ({ source, generator, kind }) => source && (generator.kind === 'population' || kind.plan.livesForever),
  );
  for (const pool of staying) {
    if (pool.generator.shotLimit !== 1 || !pool.columns.count || pool.isLeaving) continue;
    // Its one shot is fired again.
    pool.source!.morph?.remember();
    pool.removeOldest(pool.columns.count);
    const population = pool.rows[Row.Population];
    pool.start(0, pose);
    pool.rows[Row.Population] = population;
  }
  return staying.length > 0;
}
