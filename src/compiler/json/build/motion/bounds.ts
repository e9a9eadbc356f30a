// What stops a particle: a floor, and the stage's edges.
import { HostInput } from '../../../../plan/layouts.js';
import type { Expr } from '../../../ir/expr.js';
import { select, type Vec } from '../../../ir/geometry.js';
import type { EdgeMode, EdgesSpec, FloorSpec } from '../../normal-types.js';
import { withinRound } from '../lifetime.js';
import type { Particle } from '../particle.js';

/** A particle after a step. */
export interface Motion {
  position: Vec;
  velocity: Vec;
  isKilled: Expr;
  /** For a particle that may wrap: the part of its move that was a jump, and how many jumps it has made. */
  jump?: Vec;
  jumps?: Expr;
}

/** Steps of this share of an edge never come back to a place that they have had. */
const GOLDEN_SHARE = 0.618034;

export function land(floor: FloorSpec, free: Motion, downward: Expr, particle: Particle): Motion {
  const { y, margin = 0, bounce = 0.5, friction = 0, kills } = floor;
  const { scope } = particle;
  const base =
    y === undefined ? scope.hostInput(HostInput.Bottom) : particle.remember(particle.anchor()[1]).add(scope.length(y));
  const level = base.add(particle.randomLength(margin));
  const [{ position }, [vx, vy, vz]] = [free, free.velocity];
  const depth = position[1].sub(level);
  const lands = particle.position[1].atMost(level).and(depth.greater(0));
  // The speed that it had at the floor itself. With that at the step's end, every bounce would gain energy.
  const impact = vy.mul(vy).sub(downward.mul(depth).mul(2)).max(0).sqrt();
  const kept = scope.scalar(friction).subFrom(1);
  return {
    position: [position[0], lands.select(level, position[1]), position[2]],
    velocity: select(lands, [vx.mul(kept), impact.mul(particle.random(bounce)).neg(), vz.mul(kept)], free.velocity),
    // A particle cannot die in the step of its birth, so one that landed in that step dies in the next.
    isKilled: kills ? particle.ever(lands) : free.isKilled,
  };
}

/** What has acted on a particle in this step. */
interface Pushes {
  acceleration: Vec;
  /** How far attractors have carried it. An edge stops that, and does not send it back. */
  shove: Vec;
}

/** What the two edges of one axis do to a particle. */
interface Crossing {
  place: Expr;
  speed: Expr;
  wraps: Expr;
  isRemoved: Expr;
  /** Where its middle leaves the stage at the low edge, and how far it is from there to the high one. */
  from: Expr;
  span: Expr;
}

function cross(edges: EdgesSpec, axis: number, free: Motion & Pushes, bounce: Expr, particle: Particle): Crossing {
  const { acceleration, shove } = free;
  const { scope, graph } = particle;
  const { type = 'none', left = type, top = type, right = type, bottom = type, margin } = edges;
  const modes: EdgeMode[] = axis ? [top, bottom] : [left, right];
  const sides = [HostInput.Left, HostInput.Right].map((side) => scope.hostInput(side + axis));
  const beyond = (mode: EdgeMode): Expr =>
    margin === undefined ? particle.size.mul(mode === 'bounce' ? -0.5 : 0.5) : scope.length(margin);
  const limits = [sides[0].min(sides[1]).sub(beyond(modes[0])), sides[0].max(sides[1]).add(beyond(modes[1]))];
  const [reached, velocity] = [free.position[axis], free.velocity[axis]];
  const never = graph.boolean(false);
  const span = limits[1].sub(limits[0]).max(1);
  const result = { place: reached, speed: velocity, wraps: never, isRemoved: never, from: limits[0], span };

  for (const [side, outward] of [-1, 1].entries()) {
    const depth = reached.sub(limits[side]).mul(outward);
    const travel = reached.sub(particle.position[axis]).mul(outward);
    // A particle that is born outside may come in.
    const leaves = depth.greater(0).and(travel.less(0).not());
    if (modes[side] === 'remove') result.isRemoved = result.isRemoved.or(leaves);
    if (modes[side] === 'wrap') result.wraps = result.wraps.or(leaves);
    if (modes[side] !== 'bounce') continue;
    const isShoved = !shove[axis].is(0);
    const beyondEdge = isShoved ? depth.min(travel.sub(shove[axis].mul(outward)).max(0)) : depth.min(travel);
    const rebound = beyondEdge.mul(bounce);
    // The speed that it has where it is put. With that at the step's end, every bounce would gain energy.
    const lost = acceleration[axis].mul(2 * outward).mul(beyondEdge.add(rebound));
    const impact = velocity.mul(velocity).sub(lost).max(0).sqrt();
    result.place = leaves.select(limits[side].sub(rebound.mul(outward)), result.place);
    result.speed = leaves.select(impact.mul(bounce).mul(-outward), result.speed);
  }
  const wrapped = reached.sub(reached.sub(limits[0]).div(span).floor().mul(span));
  return { ...result, place: result.wraps.select(wrapped, result.place) };
}

export function keepToEdges(given: EdgeMode | EdgesSpec, free: Motion, pushes: Pushes, particle: Particle): Motion {
  const edges = typeof given === 'string' ? { type: given } : given;
  const bounce = particle.random(edges.bounce ?? 1);
  const [x, y] = [0, 1].map((axis) => cross(edges, axis, { ...free, ...pushes }, bounce, particle));
  const isRemoved = x.isRemoved.or(y.isRemoved);
  const motion = {
    position: [x.place, y.place, free.position[2]],
    velocity: [x.speed, y.speed, free.velocity[2]],
    isKilled: free.isKilled.or(isRemoved),
  };
  const wraps = x.wraps.or(y.wraps);
  if (wraps.is(0)) return motion;

  const jumps = particle.state(particle.graph.constant(0), (before) => before.add(wraps.toNumber()));
  if (edges.scatter) {
    const turns = particle.chance().add(jumps.mul(GOLDEN_SHARE));
    const anywhere = ({ from, span }: Crossing): Expr => from.add(withinRound(turns, 1).mul(span));
    // A particle that leaves by a corner comes back at a side, not in the middle of the stage.
    motion.position[0] = y.wraps.and(x.wraps.not()).select(anywhere(x), x.place);
    motion.position[1] = x.wraps.select(anywhere(y), y.place);
  }
  const jump = [0, 1].map((axis) => wraps.select(motion.position[axis].sub(free.position[axis]), 0));
  return { ...motion, jumps, jump };
}
