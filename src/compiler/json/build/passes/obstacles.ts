// What a particle does where it meets an obstacle: it bounces, dies, or sticks.
import { Solid } from '../../../../plan/obstacle.js';
import type { Expr } from '../../../ir/expr.js';
import { add, dot, scale, select, sub, type Vec } from '../../../ir/geometry.js';
import { closeLoop, loopVariable } from '../../../ir/loop.js';
import type { ObstaclesSpec } from '../../normal-types.js';
import type { Particle } from '../particle.js';
import { optionsOf, STEP } from '../scope.js';
import { heapOn, mayTouch, solidNear, touchOf, wordsAt, type Touch } from './nearest-solid.js';
import type { Pass } from './pass.js';
import { Sticking } from './sticking.js';

/** A particle that is more pixels than this within an obstacle was born there, or has had it appear around it. */
const SHALLOW = 12;
/** The radius of a particle that dies, in pixels; and of one that bounces or sticks, as a share of its size. */
const [POINT, BALL, FLAKE] = [0.5, 0.5, 0.2];
/** A particle that would bounce back more slowly than this, in pixels per second, may stick. */
const GENTLE = 30;
/** The fields of the position and the velocity, without their depth. */
const MOTION = [0, 1, 3, 4];

/**
 * Works values out only for particles that have a solid, and leaves the others theirs. A loop of one turn is how a
 * kernel branches, so four particles that are all in the open cost nothing more.
 * @param solid 0 for a particle that has none.
 */
function whereThereIs(solid: Expr, otherwise: Vec, workOut: (solid: Expr) => Vec): Vec {
  const pending = loopVariable(solid);
  const next = workOut(pending).map((value, i): [Expr, Expr] => [loopVariable(otherwise[i]), value]);
  return closeLoop(pending.greater(0), new Map([...next, [pending, solid.graph.constant(0)]])).slice(0, -1);
}

export const meetObstacles: Pass = (behaviour, spec, particle) => {
  const options = optionsOf(spec.obstacles);
  if (!options) return;
  const { graph, fields } = particle;
  const sticking = options.stick && !options.kills ? new Sticking(options.stick, particle, behaviour) : undefined;
  const radius = options.kills
    ? graph.constant(POINT)
    : later(particle.size.mul(sticking ? FLAKE : BALL).max(POINT), particle);
  const free = MOTION.map((field) => fields[field].step);
  const [before, flown] = [particle.position.slice(0, 2), free.slice(0, 2)];
  // A particle that has wrapped around the stage has not crossed it.
  const start = behaviour.jump ? add(before, behaviour.jump) : before;
  const near = solidNear(flown);
  const nearest = sticking ? sticking.isStuck.select(sticking.solid, near) : near;
  const isClose = mayTouch(nearest, start, flown, radius, Boolean(sticking));
  const unmet = [...free, graph.constant(0), ...(sticking?.hold ?? [])];

  const met = whereThereIs((sticking?.needsTest(isClose) ?? isClose).select(nearest, 0), unmet, (solid) => {
    const middle = wordsAt(solid).slice(0, 2);
    const move = wordsAt(solid.add(Solid.TopRadii)).slice(Solid.MoveX - Solid.TopRadii);
    const [from, to] = [add(sub(start, middle), move), sub(flown, middle)].map((point) =>
      sticking ? select(sticking.isStuck, sticking.placeOn(solid), point) : point,
    );
    const touch = touchOf(solid, from, to, radius, sticking && heapOn(solid, to[0]));
    // Confetti that starts on a dialog's button must be able to leave the dialog.
    const isWithin = touch.depthBefore.greater(radius.add(SHALLOW));
    const hits = touch.isInside.and(touch.depth.greater(touch.depthBefore)).and(isWithin.not());
    const position = add(flown, scale(touch.normal, hits.select(touch.depth, 0)));
    const { velocity, speedAway } = rebound(options, touch, free.slice(2), particle);

    let dies = options.kills ? hits : graph.boolean(false);
    if (spec.shape?.type === 'stage' && !spec.shape.edge) {
      // Weather is born all over the stage, but has no place inside an obstacle.
      const isNewborn = graph.make('age', []).less(2.5 * STEP);
      const isMisplaced = isWithin.or(isNewborn.and(touch.depthBefore.greater(-POINT)));
      dies = dies.or(sticking ? isMisplaced.and(sticking.isStuck.not()) : isMisplaced);
    }
    const settles = hits.and(speedAway.less(GENTLE)).and(dies.not());
    return [
      ...position,
      // A particle cannot die in the step of its birth. It keeps its velocity, and so hits again in the next.
      ...(options.kills ? free.slice(2) : select(hits, velocity, free.slice(2))),
      dies.toNumber(),
      ...(sticking?.holdAfter(solid, touch, position, settles) ?? []),
    ];
  });

  for (const [i, field] of MOTION.entries())
    if (i < 2 || !options.kills) fields[field] = { ...fields[field], step: met[i] };
  if (options.kills || spec.shape?.type === 'stage') behaviour.dies = behaviour.dies.or(met[MOTION.length].greater(0));
  sticking?.apply(nearest, met.slice(MOTION.length + 1));
};

const later = (value: Expr, particle: Particle): Expr => particle.forLater(particle.scope.finite([value]))[0];

/** @param free The velocity that the particle would have with nothing in its way. */
function rebound(
  { stick, bounce = stick ? 0 : 0.5, friction = 0 }: ObstaclesSpec,
  { normal, depth }: Touch,
  free: Vec,
  particle: Particle,
): { velocity: Vec; speedAway: Expr } {
  const away = dot(free, normal);
  const pull = dot(sub(free, particle.velocity), normal).mul(1 / STEP);
  // The speed that it had at the surface itself. With that at the step's end, every bounce would gain energy.
  const impact = away.mul(away).add(pull.mul(depth).mul(2)).max(0).sqrt();
  const speedAway = away.less(0).select(impact.mul(later(particle.random(bounce), particle)), away);
  const along = scale(sub(free, scale(normal, away)), later(particle.scope.scalar(friction), particle).subFrom(1));
  return { velocity: add(along, scale(normal, speedAway)), speedAway };
}
