// What a particle does where it meets an obstacle: it bounces, dies, or sticks.
import { Solid } from '../../../../plan/obstacle.js';
import type { Expr } from '../../../ir/expr.js';
import { add, dot, scale, select, sub, type Vec } from '../../../ir/geometry.js';
import type { ObstaclesSpec } from '../../normal-types.js';
import type { Particle } from '../particle.js';
import { optionsOf, STEP } from '../scope.js';
import { heapOn, solidNear, touchOf, wordsAt, type Touch } from './nearest-solid.js';
import type { Pass } from './pass.js';
import { Sticking } from './sticking.js';

/** A particle that is more pixels than this within an obstacle was born there, or has had it appear around it. */
const SHALLOW = 12;
/** The radius of a particle that dies, in pixels; and of one that bounces or sticks, as a share of its size. */
const [POINT, BALL, FLAKE] = [0.5, 0.5, 0.2];
/** A particle that would bounce back more slowly than this, in pixels per second, may stick. */
const GENTLE = 30;

export const meetObstacles: Pass = (behaviour, spec, particle) => {
  const options = optionsOf(spec.obstacles);
  if (!options) return;
  const { graph, scope, fields } = particle;
  const later = (value: Expr): Expr => particle.forLater(scope.finite([value]))[0];
  const sticking = options.stick && !options.kills ? new Sticking(options.stick, particle) : undefined;
  const radius = options.kills ? graph.constant(POINT) : later(particle.size.mul(sticking ? FLAKE : BALL).max(POINT));

  const [before, flown] = [particle.position.slice(0, 2), [fields[0].step, fields[1].step]];
  // A particle that has wrapped around the stage has not crossed it.
  const start = behaviour.jump ? add(before, [...behaviour.jump]) : before;
  const near = solidNear(scale(add(start, flown), 0.5));
  const solid = sticking ? sticking.isStuck.select(sticking.solid, near) : near;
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
  const { velocity, speedAway } = rebound(options, touch, particle, later);
  const steps = [...position, ...select(hits, velocity, [fields[3].step, fields[4].step])];
  // A particle cannot die in the step of its birth, so one that hit in that step dies in the next.
  let dies = options.kills ? particle.ever(hits) : graph.boolean(false);
  if (spec.shape?.type === 'stage' && !spec.shape.edge) {
    // Weather is born all over the stage, but has no place inside an obstacle.
    const isNewborn = graph.make('age', []).less(2.5 * STEP);
    const isMisplaced = isWithin.or(isNewborn.and(touch.depthBefore.greater(-POINT)));
    dies = dies.or(sticking ? isMisplaced.and(sticking.isStuck.not().or(isNewborn)) : isMisplaced);
  }
  for (const [i, field] of [0, 1, 3, 4].entries()) fields[field] = { ...fields[field], step: steps[i] };

  sticking?.apply(behaviour, solid, touch, hits.and(speedAway.less(GENTLE)));
  behaviour.dies = behaviour.dies.or(dies);
};

function rebound(
  { stick, bounce = stick ? 0 : 0.5, friction = 0 }: ObstaclesSpec,
  { normal, depth }: Touch,
  particle: Particle,
  later: (value: Expr) => Expr,
): { velocity: Vec; speedAway: Expr } {
  const { fields, scope } = particle;
  const free = [fields[3].step, fields[4].step];
  const away = dot(free, normal);
  const pull = dot(sub(free, particle.velocity), normal).mul(1 / STEP);
  // The speed that it had at the surface itself. With that at the step's end, every bounce would gain energy.
  const impact = away.mul(away).add(pull.mul(depth).mul(2)).max(0).sqrt();
  const speedAway = away.less(0).select(impact.mul(later(particle.random(bounce))), away);
  const along = scale(sub(free, scale(normal, away)), later(scope.scalar(friction)).subFrom(1));
  return { velocity: add(along, scale(normal, speedAway)), speedAway };
}
