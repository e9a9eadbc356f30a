// The generators that fire along an emitter's way.
import { Row } from '../sim/pools/row.js';
import { hasRoom, MAX_BUDGET, type ShotTarget } from '../sim/stepping/generator.js';
import type { EmitterStep } from '../sim/stepping/pose.js';

const start = new Float64Array(3);

export function fireOnTheWay(target: ShotTarget, at: number, move: EmitterStep, moves: boolean): void {
  if (target.generator.kind === 'steps') fireAtStepEnd(target, at, move);
  else if (target.generator.kind === 'distance' && moves) fireByDistance(target, at, move);
}

/** The first step also marks where it began. */
function fireAtStepEnd(target: ShotTarget, at: number, { dt, to }: EmitterStep): void {
  const { rows } = target;
  if (!rows[at + Row.Shots]) {
    rows[at + Row.Shots] = 1;
    target.shoot(at);
    target.completeShots(at);
  }
  to.writeTo(rows, at + Row.Position);
  rows[at + Row.Remaining] = 0;
  target.shoot(at);
  target.completeShots(at);
  rows[at + Row.Remaining] = dt;
}

/** It adds and subtracts in the editor's order, so that a shot on the edge of a step falls on the same side. */
function fireByDistance(target: ShotTarget, at: number, { dt, to, effectClock }: EmitterStep): void {
  const { rows } = target;
  const end = to.values;
  for (let i = 0; i < 3; i++) start[i] = rows[at + Row.Position + i];
  const distance = Math.sqrt((end[0] - start[0]) ** 2 + (end[1] - start[1]) ** 2 + (end[2] - start[2]) ** 2);
  const due = Math.min(distance / rows[at + Row.RateOrSpacing], MAX_BUDGET);
  if (!(distance > 0.000001 && due > 0)) return;
  const clock = rows[at + Row.Clock];
  const remaining = rows[at + Row.Remaining];
  const phase = rows[at + Row.Phase];
  let budget = phase + due;

  for (let fraction = due < 0.001 ? 1 - phase : (1 - phase) / due; budget > 1; fraction += 1 / due, budget--) {
    if (!hasRoom(target, at)) {
      const skipped = Math.ceil(budget) - 2;
      budget -= skipped;
      fraction += skipped / due;
    }
    for (let i = 0; i < 3; i++) rows[at + Row.Position + i] = start[i] + (end[i] - start[i]) * fraction;
    rows[at + Row.Clock] = clock + fraction * dt;
    rows[at + Row.EffectClock] = effectClock + fraction * dt;
    rows[at + Row.Remaining] = dt * (1 - fraction);
    target.shoot(at);
    target.completeShots(at);
  }
  rows[at + Row.Phase] = budget;
  rows[at + Row.Clock] = clock;
  rows[at + Row.Remaining] = remaining;
}
