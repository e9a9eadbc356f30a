import type { Plan } from '../../plan/plan.js';
import type { Arena } from '../kernels/heap.js';
import type { Samplers } from '../kernels/simd/constants.js';
import type { EmitterKind } from './emitter-kind.js';
import type { PoolSet } from './pools/pool-set.js';

/** The parts of the runtime that only some effects need. A plan names its own, and whoever loads it supplies them. */
export interface Extras {
  subEmitters: typeof import('../extras/sub-emitters.js');
  trails: typeof import('../extras/trails.js');
  depthSort: typeof import('../extras/depth-sort.js');
  neighbours: typeof import('../extras/neighbours.js');
  ribbons: typeof import('../extras/ribbons.js');
  outlines: typeof import('../extras/outlines.js');
  source: typeof import('../extras/source.js');
  morph: typeof import('../extras/morph.js');
  obstacles: typeof import('../extras/obstacles.js');
  view: typeof import('../extras/view.js');
  loops: typeof import('../extras/loops.js');
  noise: typeof import('../extras/noise.js');
  /** The shader of links and ribbons. The runtime only hands it on to renderers, with each `Look`. */
  segments: object;
}

/** An extra that takes part in each instance has this. */
export interface Attaching {
  attach?(pools: PoolSet, samplers: Samplers): void;
}

/** What the instances of a model share. */
export interface SharedByInstances {
  plan: Plan;
  roots: EmitterKind[];
  /** Holds the kernels' data. */
  arena: Arena;
  samplers: Samplers;
  url?: string;
  /** At least those that the plan names. */
  extras: Partial<Extras>;
}
