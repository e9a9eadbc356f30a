import { EmitterVariable, FOREVER } from '../../../plan/layouts.js';
import type { Expr } from '../../ir/expr.js';
import type { EmitterSpec, Random, Scalar } from '../normal-types.js';
import type { Particle } from './particle.js';
import { STEP } from './scope.js';

/** A moment in a particle's life. */
export interface Moment {
  /** Seconds since its life began. */
  age: Expr;
  /** From 0 at birth to 1 at death. */
  share: Expr;
  /** How far something that goes at this rate has come. It may leave out whole rounds, which are `round` long. */
  progress(rate: Expr, round?: number): Expr;
}

/** Kernels read the age as a float32, which after this many seconds starts to be too coarse for smooth motion. */
const LONG_LIFE = 1000;

/** What is left of a value without its whole rounds. */
export const withinRound = (value: Expr, round: number): Expr => value.sub(value.div(round).floor().mul(round));

export const endsOf = (value: Random): Scalar[] =>
  typeof value === 'object' ? (Object.values(value) as Random[]).flatMap(endsOf) : [value];

/** A particle's time. All is in seconds. */
export class Lifetime {
  readonly length: Expr;
  readonly isForever: boolean;
  /** Whether it may live so long that it must count its `progress` step by step. */
  readonly isLong: boolean;
  /** The age at the end of this step, and how much of the step the particle has lived. Neither counts the `wait`. */
  readonly age: Expr;
  readonly dt: Expr;
  readonly isOver: Expr;
  /** The moment that is drawn, and that at the end of this step. */
  readonly shown: Moment;
  readonly stepped: Moment;
  /** The `progress` at the end of this step of what does not wait with the particle. */
  readonly sinceBirth: Moment['progress'];
  /** A frame lies a little before the last step's end, so some particles of that step are not born yet. */
  readonly isUnborn: Expr;

  /** @param isKept Whether the particle is one of a `count`, which is replaced when it dies. */
  constructor({ life = 1, wait, delay = 0, target }: EmitterSpec, particle: Particle, isKept: boolean) {
    const { graph, scope } = particle;
    const [age, dt] = [graph.make('age', []), graph.make('dt', [])];
    this.isForever = life === 'forever';
    const length = this.isForever ? graph.constant(FOREVER) : scope.atLeast(0, particle.random(life));
    this.length = isKept ? length.min(FOREVER) : length;
    const waited = scope.atLeast(0, particle.random(wait ?? 0));
    // The first of a `count` start at any point of their lives, or all would die and be born at once.
    const isFirst = graph.input('emitter', EmitterVariable.Clock).less(delay + STEP);
    const isStaggered = isKept && !this.isForever && !target;
    const lead = isStaggered ? particle.remember(isFirst.select(particle.chance(), 0)).mul(this.length) : 0;
    this.isLong =
      this.isForever ||
      scope.declared.byDefault(endsOf(life).map((end) => scope.scalar(end))).some((end) => end > LONG_LIFE);

    /** @param sinceCount The seconds from what the counter holds to the moment. By default the step. */
    const progressAt =
      (seconds: Expr, lived: Expr, sinceCount?: Expr): Moment['progress'] =>
      (rate, round = 1) => {
        if (!this.isLong || rate.is(0)) return rate.mul(seconds);
        // This reads the age, which is how the builder knows that the particle never comes to rest.
        const step = lived.min(dt);
        const counter = particle.state(graph.constant(0), (before) => withinRound(before.add(rate.mul(step)), round));
        return counter.add(rate.mul(sinceCount ?? step));
      };
    const momentAt = (seconds: Expr, sinceCount?: Expr): Moment => ({
      age: seconds,
      share: seconds.add(lead).div(this.length.max(1e-6)).min(1),
      progress: progressAt(seconds, this.age, sinceCount),
    });

    const lag = graph.input('emitter', EmitterVariable.Lag);
    const shownAge = age.sub(lag);
    this.age = wait ? age.sub(waited).max(0) : age;
    this.dt = wait ? this.age.min(dt) : dt;
    this.isOver = age.greater(this.length.add(waited).sub(lead));
    this.shown = momentAt(shownAge.sub(waited).max(0), this.age.min(lag).neg());
    this.stepped = momentAt(this.age);
    this.sinceBirth = progressAt(age, age);
    this.isUnborn = isKept ? graph.boolean(false) : shownAge.less(0);
  }
}
