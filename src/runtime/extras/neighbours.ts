import type { ReadoutName } from '../../plan/plan.js';
import type { PoolSet } from '../sim/pools/pool-set.js';
import type { Pool } from '../sim/pools/pool.js';
import { Cohesion } from './neighbours/cohesion.js';
import { Collisions } from './neighbours/collisions.js';
import { LinkWriter } from './neighbours/links.js';

/** The pools whose particles meet each other, together and in order. */
function groupsOf(pools: readonly Pool[], name: ReadoutName): Pool[][] {
  const groupOf = ({ kind }: Pool): number | undefined => kind.plan.readouts[name]?.group;
  const groups = new Set(pools.flatMap((pool) => groupOf(pool) ?? []));
  return [...groups].map((group) => pools.filter((pool) => groupOf(pool) === group));
}

export function attach({ all, contacts, writers, inputs, context: { arena } }: PoolSet): void {
  for (const pools of groupsOf(all, 'collision')) contacts.push(new Collisions(pools, arena));
  for (const pools of groupsOf(all, 'cohesion')) contacts.push(new Cohesion(pools, arena));
  for (const pools of groupsOf([...writers.keys()], 'links'))
    writers.get(pools[0])!.unshift(new LinkWriter(pools, arena, inputs.values));
}
