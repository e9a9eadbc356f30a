import type { Plan } from '../../../plan/plan.js';
import type { SourcePixels } from '../../extras/source/pixels.js';
import type { Arena } from '../../kernels/heap.js';
import type { Streams } from '../stepping/random-numbers.js';

/** What the pools of one instance share. */
export interface PoolContext {
  readonly plan: Plan;
  readonly arena: Arena;
  readonly streams: Streams;
  liveParticles: number;
  /** How many have reached the target, since the host last asked. */
  arrivals: number;
  pixels?: SourcePixels;
}
