import { EmitterVariable, HostInput } from '../../../../plan/layouts.js';
import type { Expr } from '../../../ir/expr.js';
import { add, dot, length, scale, sub, type Vec } from '../../../ir/geometry.js';
import { cosOfTurns, sinOfTurns } from '../../../ir/trig.js';
import type * as Spec from '../../normal-types.js';
import { withinRound, type Lifetime } from '../lifetime.js';
import type { Particle } from '../particle.js';
import { STEP } from '../scope.js';

/** Each wave of turbulence: its heading in turns, and its frequency in space and in time. None is a multiple of another. */
const WAVES = [
  [0.03, 0.71, 1],
  [0.29, 0.93, -0.83],
  [0.16, 1.37, -1.31],
  [0.41, 1.79, 1.57],
];
/** The frequencies in time are whole hundredths, so the pattern repeats after this many changes. */
const WAVES_ROUND = 100;

export function windOf({ wind = 0 }: Spec.EmitterSpec, { scope }: Particle): Vec {
  return (Array.isArray(wind) ? wind : [wind, 0]).map((part) => scope.length(part));
}

/** The place that a share such as `"50%"` names. None for any other value. */
function onStage(value: Spec.Scalar, axis: number, { scope }: Particle): Expr | undefined {
  if (typeof value === 'number' || !value.endsWith('%')) return undefined;
  const [from, to] = axis ? [HostInput.Top, HostInput.Bottom] : [HostInput.Left, HostInput.Right];
  return scope.hostInput(from).lerp(scope.hostInput(to), scope.scalar(parseFloat(value) / 100));
}

/** A place on the stage, or one that counts from the effect's position. */
export const placeOf = (position: Spec.Point, particle: Particle): Vec =>
  particle
    .anchor(position.length)
    .map((part, axis) => onStage(position[axis], axis, particle) ?? part.add(particle.scope.length(position[axis])));

/** Where the particle is from the centre, and the share of the force that reaches it. */
function around({ position = [0, 0], radius }: Spec.CentredSpec, particle: Particle): { offset: Vec; share: Expr } {
  const { scope } = particle;
  const input = position === 'click' ? HostInput.ClickX : HostInput.PointerX;
  const centre = typeof position === 'string' ? scope.hostPoint(input) : placeOf(position, particle);
  const local = typeof position === 'string' ? particle.depth?.fromHostPoint(input, particle) : undefined;
  const offset = local ?? sub(particle.position.slice(0, centre.length), centre);
  const share = radius
    ? length(offset)
        .div(scope.atLeast(1e-6, scope.length(radius)))
        .subFrom(1)
        .max(0)
    : scope.scalar(1);
  // The input after a place is 0 while there is none.
  return { offset, share: typeof position === 'string' ? share.mul(scope.hostInput(input + 2).min(1)) : share };
}

/** An attractor's `strength` or its `speed`, as a vector. */
export function pull(attractor: Spec.AttractorSpec, amount: Spec.Scalar, particle: Particle): Vec {
  const { offset, share } = around(attractor, particle);
  // Within the last pixel the pull fades, as the centre itself has no direction.
  return scale(offset, particle.scope.length(amount).neg().mul(share).div(length(offset).max(1)));
}

/** The move in one step. It is a true turn, since a push along the tangent would spiral outward. */
export function swirl(vortex: Spec.VortexSpec, particle: Particle, dt: Expr): Vec {
  const { offset, share } = around(vortex, particle);
  const turns = particle.scope
    .scalar(vortex.speed)
    .mul(dt)
    .mul(1 / 360)
    .mul(share);
  // A float32 cosine so close to 1 is a little off, and would widen or shrink the circle in every step.
  const half = sinOfTurns(turns.mul(0.5));
  return add(scale(offset.slice(0, 2), half.mul(half).mul(-2)), scale([offset[1].neg(), offset[0]], sinOfTurns(turns)));
}

/** Waves that flow across their own heading, so that particles neither bunch nor thin out. They need no noise volume. */
export function eddies(options: Spec.TurbulenceSpec, at: Vec, particle: Particle, time: Lifetime): Vec {
  const { strength, size = 200, change = 0.2 } = options;
  const { scope, graph } = particle;
  const [clock, rate] = [graph.input('emitter', EmitterVariable.EffectClock), scope.scalar(change)];
  const changesAt = (seconds: Expr): Expr => withinRound(seconds.mul(rate), WAVES_ROUND);
  const atBirth = rate.isConstant ? particle.remember(changesAt(clock)) : changesAt(particle.remember(clock));
  const changes = atBirth.add(time.sinceBirth(rate, WAVES_ROUND));
  const perPixel = scope.atLeast(1e-6, scope.length(size)).reciprocal();
  const speed = scope.length(strength).mul(Math.sqrt(2 / WAVES.length));
  const flows = WAVES.map(([heading, inSpace, inTime]) => {
    const [x, y] = [Math.cos, Math.sin].map((part) => graph.constant(part(2 * Math.PI * heading)));
    const phase = dot(scale([x, y], perPixel.mul(inSpace)), at).add(changes.mul(inTime));
    return scale(scale([y.neg(), x], speed), sinOfTurns(phase.add(7 * heading)));
  });
  return flows.reduce(add);
}

export function rocking({ distance, period = 2 }: Spec.SwaySpec, particle: Particle, time: Lifetime): Vec {
  const frequency = particle.scope.atLeast(0.01, particle.random(period)).reciprocal();
  const phase = time.sinceBirth(frequency).add(particle.chance());
  const swing = cosOfTurns(phase).mul(frequency);
  return [swing.mul(particle.randomLength(distance).mul(2 * Math.PI))];
}

/**
 * The move in one step that keeps a particle `weave` pixels to the right of its way.
 * @param travel How far it flies along that way in this step.
 */
export function weaving(weave: Spec.Scalar, [x, y]: Vec, travel: Expr, particle: Particle): Vec {
  const zero = particle.graph.constant(0);
  const travelled = particle.state(zero, (before) => before.add(travel)).add(travel);
  const wanted = particle.scope.lengthFrom(weave, 'travel', travelled);
  // Where the formula has no value the particle flies straight on, or it would be lost for good.
  const next = (before: Expr): Expr => wanted.abs().less(1e7).select(wanted, before);
  const before = particle.state(zero, next);
  return scale([y.neg(), x], next(before).sub(before));
}

/** What cohesion reads of a particle, in the order of `Neighbour` from its `Distance` on. */
export function cohesionOf({ strength, distance = 100 }: Spec.CohesionSpec, { scope }: Particle): Vec {
  const pulls = Array.isArray(strength) ? strength : [strength, strength];
  return [scope.length(distance), ...pulls.map((each) => scope.scalar(each).mul(STEP))];
}

/** What collisions read of a particle besides its position, in the order of `Body`. */
export function bodyOf({ radius, bounce = 1, reverse }: Spec.CollideSpec, particle: Particle): Vec {
  const reach = radius === undefined ? particle.size.mul(0.5) : particle.randomLength(radius);
  return [...particle.velocity.slice(0, 2), reach, particle.scope.scalar(reverse ? -1 : bounce)];
}
