import { Contact, HostInput } from '../../../../plan/layouts.js';
import type { Expr } from '../../../ir/expr.js';
import { add, dot, length, scale, select, sub, turn2d, type Vec } from '../../../ir/geometry.js';
import { rewrite } from '../../../ir/rewrite.js';
import type { EmitterSpec, HomeSpec, Random, TargetSpec } from '../../normal-types.js';
import type { Lifetime } from '../lifetime.js';
import type { Particle } from '../particle.js';
import { optionsOf, STEP } from '../scope.js';
import type { Birth } from '../shapes/shapes.js';
import { keepToEdges, land, type Motion } from './bounds.js';
import { eddies, placeOf, pull, rocking, swirl, weaving, windOf } from './forces.js';

const EITHER_WAY: Random = {
  choice: [
    [-60, -25],
    [25, 60],
  ],
};

interface Flight extends Motion {
  /** The velocity at which all but the wind carries the particle, besides its own. */
  carried: Vec;
}

/** One step of a particle's flight. `speedFactor` is what `overLife.speed` comes to in this step. */
export function move(spec: EmitterSpec, particle: Particle, time: Lifetime, birth: Birth, speedFactor: Expr): Flight {
  const { graph, scope } = particle;
  const { gravity = 0, drag = 0, turbulence, sway, floor, edges } = spec;
  const [attractors, vortices] = [[spec.attractor ?? []].flat(), [spec.vortex ?? []].flat()];
  const { dt } = time;
  const sum = (...vectors: (Vec | undefined)[]): Vec =>
    [0, 1, 2].map((axis) => vectors.reduce((total, vector) => total.add(vector?.[axis] ?? 0), graph.constant(0)));
  const pulls = (key: 'strength' | 'speed'): Vec[] =>
    attractors.flatMap((each) => (each[key] === undefined ? [] : [pull(each, each[key], particle)]));
  const contact = (first: Contact, cause: unknown = spec.collide): Vec | undefined =>
    cause ? [0, 1].map((axis) => dt.greater(0).select(graph.input('contact', first + axis), 0)) : undefined;

  const [home, target] = [optionsOf(spec.home), optionsOf(spec.target)];
  const spring = home && springOf(home, birth.home(), particle);
  const weight = (Array.isArray(gravity) ? gravity : [0, gravity]).map((part) => scope.length(part));
  const velocity = sum(particle.velocity, contact(Contact.VelocityX), contact(Contact.PullX, spec.cohesion ?? false));
  const halfStep = dt.mul(0.5).mul(speedFactor);
  const halfway = add(particle.position, scale(velocity, halfStep));
  // Forces act where the particle is halfway through the step. Taken at its start, they would add energy to an orbit.
  const forces = scope.finite(sum(weight, ...pulls('strength')));
  const midForces = rewrite(forces, (expr) => halfway[particle.position.indexOf(expr)]);
  const acceleration = sum(midForces, spring?.acceleration);
  const friction = particle.random(drag).add(spring?.friction ?? 0);
  const change = sub(acceleration, scale(velocity, friction));
  const free = add(velocity, scale(change, timeUnderDrag(dt, friction)));
  const next =
    spec.maxSpeed === undefined ? free : limited(free, scope.atLeast(0, particle.randomLength(spec.maxSpeed)));
  const flight = scale(add(velocity, next), halfStep);
  // Both come to the same. The second takes less work once `halfway` is known.
  const flown = midForces[0] === forces[0] ? add(particle.position, flight) : add(halfway, scale(next, halfStep));

  const eddiesAt = (point: Vec): Vec => eddies(turbulence!, point, particle, time);
  const drift = sum(
    turbulence && (particle.depth?.eddies(eddiesAt, particle) ?? eddiesAt(particle.position)),
    sway && rocking(sway, particle, time),
    ...pulls('speed'),
  );
  const heading = spec.weave ? birth.heading.slice(0, 2).map((part) => particle.state(part)) : undefined;
  const shift = sum(
    ...vortices.map((each) => swirl(each, particle, dt)),
    heading && weaving(spec.weave!, heading, dot(heading, flight), particle),
  );
  let motion: Motion = {
    position: sum(flown, scale(sum(windOf(spec, particle), drift), dt), shift, contact(Contact.MoveX)),
    velocity: next,
    isKilled: graph.boolean(false),
  };
  if (floor) motion = land(floor, motion, acceleration[1], particle);
  const shove = scale(sum(...pulls('speed')), dt);
  if (edges) motion = keepToEdges(edges, motion, { acceleration, shove }, particle);
  // Nothing kills a particle on its way to a target, so each that dies has arrived.
  if (target)
    motion = { ...motion, position: approach(target, motion.position, particle, time), isKilled: graph.boolean(false) };
  return { ...motion, carried: add(drift, perSecond(shift, dt)) };
}

/** The velocity that a particle is seen to have, for its look. */
export function courseOf(spec: EmitterSpec, particle: Particle, motion: Flight, dt: Expr, speedFactor: Expr): Vec {
  const stored = (velocity: Vec): Vec => velocity.map((part) => particle.state(particle.graph.constant(0), () => part));
  if (spec.target) return stored(perSecond(sub(motion.position, particle.position), dt));
  const wind = windOf(spec, particle);
  const flying = scale(particle.velocity, speedFactor).map((part, axis) => wind[axis]?.add(part) ?? part);
  return add(flying, stored(motion.carried));
}

const perSecond = (move: Vec, dt: Expr): Vec => move.map((part) => part.div(dt.max(1e-6)));

const limited = (velocity: Vec, most: Expr): Vec => scale(velocity, most.div(length(velocity).max(1e-6)).min(1));

/** (1 - e^(-drag dt)) / drag, in a form that needs no exponential and that no drag makes overshoot. */
function timeUnderDrag(dt: Expr, drag: Expr): Expr {
  const x = drag.mul(dt);
  const numerator = x.mul(0.5).add(1);
  return dt.mul(numerator).div(x.mul(numerator).add(1));
}

function springOf(options: HomeSpec, home: Vec, particle: Particle): { acceleration: Vec; friction: Expr } {
  const { spring = 40, damping = 8 } = options;
  const stiffness = particle.random(spring).max(0);
  return {
    acceleration: scale(sub(home, particle.position), stiffness),
    // A spring that is stepped gains energy. The second term takes just that away, so that no stiffness blows up.
    friction: particle.random(damping).add(stiffness.mul(STEP / 2)),
  };
}

/** Each step takes a share of the way that is left, so a target may move as it likes and is still hit. */
function approach(options: TargetSpec, free: Vec, particle: Particle, time: Lifetime): Vec {
  const { after = 0, bend = EITHER_WAY, position = [0, 0] } = options;
  const { scope } = particle;
  const hasTarget = scope.hostInput(HostInput.HasTarget).toBoolean();
  const place = placeOf(position, particle);
  const target = select(hasTarget, scope.hostPoint(HostInput.TargetX), place);
  // The particle lands two steps before it dies, so that a frame shows it there.
  const landing = time.length.sub(2 * STEP).max(1e-6);
  const start = particle.random(after).min(landing.mul(0.9));
  const [before, now] = [time.age.sub(time.dt), time.age].map((age) => {
    const share = age.sub(start).div(landing.sub(start)).clamp(0, 1);
    return share.mul(share).subFrom(1);
  });
  const kept = now.div(before.max(1e-6));
  const offset = turn2d(sub(free.slice(0, 2), target), particle.random(bend).mul(before.sub(now)));
  return [...add(target, scale(offset, kept)), place[2]?.lerp(free[2], kept) ?? free[2].mul(kept)];
}
