import type { PoolSet } from '../sim/pools/pool-set.js';
import { Path } from './ribbons/path.js';
import { RibbonWriter } from './ribbons/ribbon-writer.js';

export function attach({ all, paths, writers, context }: PoolSet): void {
  for (const pool of all) {
    const path = pool.generator.kind === 'path' ? new Path(pool) : undefined;
    if (path) paths.push(path);
    if (pool.kind.readouts.ribbon) writers.get(pool)?.unshift(new RibbonWriter(pool, context.arena, path));
  }
}
