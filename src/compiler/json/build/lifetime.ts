import { EmitterVariable, FOREVER } from '../../../plan/layouts.js';
import type { Expr } from '../../ir/expr.js';
import type { EmitterSpec } from '../normal-types.js';
import type { Particle } from './particle.js';
import { STEP } from './scope.js';

/** A moment in a particle's life. */
export interface Moment {
  /** Seconds since its life began. */
  age: Expr;
  /** From 0 at birth to 1 at death. */
  share: Expr;
}

/** A particle's time. All is in seconds. */
export class Lifetime {
  readonly length: Expr;
  readonly isForever: boolean;
  /** The age at the end of this step, and how much of the step the particle has lived. Neither counts the `wait`. */
  readonly age: Expr;
  readonly dt: Expr;
  readonly isOver: Expr;
  /** The moment that is drawn, and that at the end of this step. */
  readonly shown: Moment;
  readonly stepped: Moment;
  /** A frame lies a little before the last step's end, so some particles of that step are not born yet. */
  readonly isUnborn: Expr;

  /** @param isKept Whether the particle is one of a `count`, which is replaced when it dies. */
  constructor({ life = 1, wait, delay = 0, target }: EmitterSpec, particle: Particle, isKept: boolean) {
    const { graph, scope } = particle;
    const [age, dt] = [graph.make('age', []), graph.make('dt', [])];
    this.isForever = life === 'forever';
    const length = this.isForever ? graph.constant(FOREVER) : scope.atLeastZero(particle.random(life));
    this.length = isKept ? length.min(FOREVER) : length;
    const waited = scope.atLeastZero(particle.random(wait ?? 0));
    // The first of a `count` start at any point of their lives, or all would die and be born at once.
    const isFirst = graph.input('emitter', EmitterVariable.Clock).less(delay + STEP);
    const isStaggered = isKept && !this.isForever && !target;
    const lead = isStaggered ? particle.remember(isFirst.select(particle.chance(), 0)).mul(this.length) : 0;
    const momentAt = (seconds: Expr): Moment => ({
      age: seconds,
      share: seconds.add(lead).div(this.length.max(1e-6)).min(1),
    });

    const shownAge = age.sub(graph.input('emitter', EmitterVariable.Lag));
    this.age = wait ? age.sub(waited).max(0) : age;
    this.dt = wait ? this.age.min(dt) : dt;
    this.isOver = age.greater(this.length.add(waited).sub(lead));
    this.shown = momentAt(shownAge.sub(waited).max(0));
    this.stepped = momentAt(this.age);
    this.isUnborn = isKept ? graph.boolean(false) : shownAge.less(0);
  }
}
