import type { Effect, HostInput } from '../../compiler/ir/effect.js';
import type { Arena } from '../kernels/heap.js';
import type { CompiledEmitter } from './compiled-emitter.js';

/** What the instances of a model share. */
export interface CompiledEffect {
  effect: Effect;
  roots: CompiledEmitter[];
  /** Holds the kernels' data. */
  arena: Arena;
  url?: string;
  /** Those that any emitter reads. */
  hostInputs: HostInput[];
  /** For an effect that has links, ribbons, collisions or a source. */
  parts?: typeof import('../extras/optional-parts.js');
}
