import type { Emitter } from '../../../ir/effect.js';
import type { EmitterSpec } from '../../normal-types.js';
import type { Particle } from '../particle.js';

/** All of an emitter but when it emits, and what its `Particle` describes. */
export type Behaviour = Omit<Emitter, 'name' | 'capacity' | 'generator' | keyof Particle['description']>;

/** Adds a feature to a finished emitter, by changing its behaviour and its particle's fields in place. */
export type Pass = (behaviour: Behaviour, spec: EmitterSpec, particle: Particle) => void;
