import type { Effect } from '../../../compiler/ir/effect.js';
import type { Arena } from '../../kernels/heap.js';
import type { Streams } from '../stepping/random-numbers.js';
import type { SourcePicture } from '../../extras/source/pixels.js';

/** What the pools of one instance share. */
export interface PoolContext {
  readonly effect: Effect;
  readonly arena: Arena;
  readonly streams: Streams;
  liveParticles: number;
  /** How many have reached the target, since the host last asked. */
  arrivals: number;
  picture?: SourcePicture;
}
