import type { EmitterPlan, GeneratorBasics, Quirks } from '../../../plan/plan.js';
import { Row } from '../pools/row.js';
import { Pose, type EmitterStep } from './pose.js';

export interface Timing extends Pick<GeneratorBasics, 'kind' | 'shotLimit' | 'delay'> {
  capacity: number;
  chance: number;
  /** What the budget must come to for a periodic shot. */
  shotPrice: number;
  /** The model's extras, which have the generators for trails. */
  extras: { trails?: { fireOnTheWay(target: ShotTarget, at: number, move: EmitterStep, moves: boolean): void } };
}

/** One shape for all. The formats make many, and V8 boxes a fraction that it reads from many shapes. */
export function timingOf(
  { generator, capacity }: EmitterPlan,
  { startsLate }: Quirks,
  extras: Timing['extras'],
): Timing {
  const { kind, shotLimit, delay, chance = 1 } = generator;
  return { kind, shotLimit, delay, capacity, chance, extras, shotPrice: startsLate ? 1 + Number.EPSILON : 1 };
}

/** What a generator fires into. `at` is where its emitter's row starts in `rows`. */
export interface ShotTarget {
  readonly generator: Timing;
  readonly rows: Float64Array;
  updateEmission(at: number): void;
  /** Fires a shot at the moment that the row gives. */
  shoot(at: number): void;
  /** Gives all shots since the last call the rest of the row, such as its pose. */
  completeShots(at: number): void;
  /** Brings the particles to the row's burst, within this step. */
  keepCount(at: number): void;
}

/** Keeps an infinite rate countable. */
export const MAX_BUDGET = 2 ** 48;

const from = new Pose();
const between = new Pose();

/** Moves an emitter through one step, firing the shots that fall in it. */
export function stepEmitter(target: ShotTarget, at: number, move: EmitterStep, mayFire: boolean): void {
  const { rows, generator } = target;
  const { dt, to } = move;
  const moves = move.mayMove && !to.isAt(rows, at + Row.Position);
  if (moves && dt > 0.0001)
    for (let i = 0; i < 3; i++) rows[at + Row.Velocity + i] = (to.values[i] - rows[at + Row.Position + i]) / dt;
  else rows[at + Row.Velocity] = rows[at + Row.Velocity + 1] = rows[at + Row.Velocity + 2] = 0;
  rows[at + Row.EffectClock] = move.effectClock;
  rows[at + Row.Remaining] = dt;

  if (mayFire && rows[at + Row.Active] && (!generator.delay || waitsOutDelay(target, at))) {
    target.updateEmission(at);
    if (generator.kind === 'periodic') firePeriodically(target, at, move, moves && dt > 0);
    else if (generator.kind === 'population') target.keepCount(at);
    else generator.extras.trails?.fireOnTheWay(target, at, move, moves);
  }

  rows[at + Row.Clock] += rows[at + Row.Remaining];
  if (generator.delay !== undefined && rows[at + Row.Clock] > rows[at + Row.TimeLimit]) rows[at + Row.Active] = 0;
  if (moves) to.writeTo(rows, at + Row.Position);
  move.effectClock = rows[at + Row.EffectClock];
}

/** Whether the delay is over by the end of this step. The part of the step that it takes is used up. */
function waitsOutDelay({ rows, generator }: ShotTarget, at: number): boolean {
  const wait = Math.max(0, generator.delay! - rows[at + Row.Clock]);
  if (wait > rows[at + Row.Remaining]) return false;
  rows[at + Row.Remaining] -= wait;
  rows[at + Row.Clock] += wait;
  rows[at + Row.EffectClock] += wait;
  return true;
}

/** Whether a shot would give any particle. */
export function hasRoom({ rows, generator }: ShotTarget, at: number): boolean {
  return rows[at + Row.Burst] > 0 && rows[at + Row.Population] < generator.capacity;
}

/** It adds and subtracts in the editor's order, so that a shot on the edge of a step falls on the same side. */
function firePeriodically(target: ShotTarget, at: number, move: EmitterStep, moves: boolean): void {
  const { rows, generator } = target;
  const rate = rows[at + Row.RateOrSpacing];
  if (!(rate > 0.000001)) return;
  const phase = rows[at + Row.Phase];
  const budget = move.dt > 0 ? phase + rows[at + Row.Remaining] * rate : phase;
  if (budget < generator.shotPrice) rows[at + Row.Phase] = budget;
  else fireDueShots(target, at, move, moves);
}

function fireDueShots(target: ShotTarget, at: number, { dt, to }: EmitterStep, moves: boolean): void {
  const { rows, generator } = target;
  const { shotPrice, shotLimit } = generator;
  const rate = rows[at + Row.RateOrSpacing];
  let phase = rows[at + Row.Phase];
  let budget = Math.min(dt > 0 ? phase + rows[at + Row.Remaining] * rate : phase, MAX_BUDGET);
  if (moves) from.readFrom(rows, at + Row.Position);

  while (budget >= shotPrice) {
    const fires = hasRoom(target, at);
    // Shots into a full emitter only count, so they are taken all at once.
    const shots = fires ? 1 : Math.max(1, Math.floor(Math.min(budget / shotPrice, shotLimit - rows[at + Row.Shots])));
    const wait = rate < 0.001 ? 0 : (shots - phase) / rate;
    rows[at + Row.Remaining] -= wait;
    if ((rows[at + Row.Clock] += wait) > rows[at + Row.TimeLimit]) {
      rows[at + Row.Active] = 0;
      break;
    }
    rows[at + Row.EffectClock] += wait;
    if (fires) target.shoot(at);
    if (moves) {
      between.fraction = rows[at + Row.Remaining] / dt;
      between.interpolate(to, from);
      between.writeTo(rows, at + Row.Position);
      target.completeShots(at);
    }
    phase = 0;
    budget -= shots;
    if ((rows[at + Row.Shots] += shots) >= shotLimit) {
      rows[at + Row.Active] = 0;
      break;
    }
  }
  target.completeShots(at);
  rows[at + Row.Phase] = budget;
}
