import type { PoolSet } from '../sim/pools/pool-set.js';
import { Morph } from './morph/morph.js';

export function attach(pools: PoolSet): void {
  for (const pool of pools.roots) {
    if (!pool.source || !pool.kind.drawings.length) continue;
    const morph = new Morph(pool, pools);
    pool.source.morph = morph;
    pools.contacts.push(morph);
  }
}
