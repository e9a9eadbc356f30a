import type { PoolSet } from '../sim/pools/pool-set.js';
import type { Samplers } from '../kernels/simd/constants.js';
import { ObstacleField } from './obstacles/field.js';
import type { ObstacleTable } from './obstacles/table.js';

export { placeTable } from './obstacles/table.js';

export function attach(pools: PoolSet, samplers: Samplers): void {
  const field = (pools.obstacles = new ObstacleField(pools, samplers.obstacles as ObstacleTable));
  pools.contacts.push(field);
  // As the first writer it fills the table for the others, which draw what sticks where its obstacle is now.
  [...pools.writers.values()][0].unshift(field);
}
