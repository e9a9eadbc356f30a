import { EmitterVariable, HostInput, Pixel } from '../../../../plan/layouts.js';
import type { Expr } from '../../../ir/expr.js';
import {
  add,
  length,
  lerp,
  onCircle,
  onSphere,
  rotate,
  scale,
  select,
  toAxes,
  turn2d,
  type Vec,
} from '../../../ir/geometry.js';
import { pick } from '../../../ir/tables.js';
import type { EmitterSpec, ImageShape, PathShape, Random, ShapeSpec, TextShape } from '../../normal-types.js';
import type { Particle } from '../particle.js';
import type { Spot } from './spot.js';
import { placeOnStage, spotOnEdge } from './stage-shape.js';

/** Points that stand for a path, an image or a text, about their middle. */
export interface ShapePoints {
  xs: number[];
  ys: number[];
  /** For those with pixels: each point's packed colour and its alpha. */
  colours?: [rgbs: number[], alphas: number[]];
  /** The sides of the whole. */
  width: number;
  height: number;
  /** The side of the square that each point stands for. */
  grain: number;
}

export type SampledShape = PathShape | ImageShape | TextShape;
export type PointsByShape = ReadonlyMap<ShapeSpec, ShapePoints>;

export const DIRECTIONS = ['outward', 'inward', 'any'];

export interface Birth {
  position: Vec;
  velocity: Vec;
  /** The direction that the particle is born with, of length 1, even if it has no speed. */
  heading: Vec;
  /** Gives the particle's birthplace at any later time. It moves and turns with the effect. */
  home(this: void): Vec;
}

/** @param isKept Whether the particle is one of a `count`. */
export function launch(spec: EmitterSpec, particle: Particle, shapePoints: PointsByShape, isKept: boolean): Birth {
  const { shape = { type: 'point' }, offset = [0, 0], speed = 0, inherit = 0 } = spec;
  const { parent, scope } = particle;
  const inSpace = ([x, y, z]: Vec): Vec => [x, y, z ?? particle.graph.constant(0)];
  const spot = particle.depth?.spotOn(shape, particle) ?? flatSpotOn(shape, particle, shapePoints, isKept);
  const lengths = (parts: Random[]): Vec => inSpace(parts.map((part) => particle.randomLength(part)));
  const turned = (vector: Vec, degrees: Expr): Vec => [...turn2d(vector, degrees), vector[2]];
  const start = add(inSpace(spot.place), lengths(offset));
  const direction = turned(inSpace(headingOf(spec, spot, particle)), fanOf(spec, particle));
  const place = spec.ahead ? add(start, scale(direction, particle.randomLength(spec.ahead))) : start;
  const heading = turned(direction, particle.random(spec.turn ?? 0));
  const velocity = add(scale(heading, particle.randomLength(speed)), lengths(spec.velocity ?? [0, 0]));

  const carried =
    parent && inherit
      ? parent.velocity.map((part) => particle.inherit(part))
      : particle.emitter(EmitterVariable.Velocity, 3);
  const rotation = particle.emitter(EmitterVariable.Rotation, 4);
  // The stage is in its own space, and does not move or turn with the effect.
  const isOnStage = shape.type === 'stage' || shape.type === 'grid';
  const oriented = (vector: Vec): Vec => (isOnStage ? vector : rotate(vector, rotation));
  const posed = isOnStage ? place : add(oriented(place), particle.emitter(EmitterVariable.Position, 3));
  const [launched, facing] = [velocity, heading].map(oriented);
  const position = spec.perClick && isKept ? atClick(posed, particle) : posed;

  function birthplace(): Vec {
    if (parent || isOnStage) return position.map((part) => particle.state(part));
    const parts = place.map((part) => (part.isConstant ? part : particle.state(part)));
    const along = toAxes(rotation).map((axis, i) => scale(axis, parts[i]));
    return along.reduce(add, particle.emitter(EmitterVariable.Position, 3));
  }
  const home = (): Vec => birthplace().map((part, axis) => part.add(spot.moved?.[axis] ?? 0));
  return { position, velocity: add(launched, scale(carried, scope.scalar(inherit))), heading: facing, home };
}

function fanOf({ fan = 0, burst, count = 1 }: EmitterSpec, particle: Particle): Expr {
  const { scope } = particle;
  const [place] = particle.emitter(EmitterVariable.BurstPlace, 1);
  const perShot = scope.scalar(burst ?? count).round();
  return place.mul(perShot.sub(1)).round().mul(scope.scalar(fan));
}

/** In the step after a click, births are at the click. */
function atClick(elsewhere: Vec, { scope }: Particle): Vec {
  const isFresh = scope.hostInput(HostInput.ClickAge).equal(0);
  return [...select(isFresh, scope.hostPoint(HostInput.ClickX), elsewhere), elsewhere[2]];
}

function headingOf({ direction = 'outward', spread }: EmitterSpec, spot: Spot, particle: Particle): Vec {
  const { outward } = spot;
  const { depth } = particle;
  const cone = depth?.is3d && (direction === 'any' ? 360 : spread);
  if (cone)
    return depth.inCone(headingOf({ direction: direction === 'any' ? 0 : direction }, spot, particle), cone, particle);
  const stray = spread ? particle.chance().sub(0.5).mul(particle.scope.scalar(spread)) : particle.graph.constant(0);
  if (direction === 'any') return anyWay(particle);
  if (direction === 'outward' || direction === 'inward')
    return scale([...turn2d(outward, stray), ...outward.slice(2)], direction === 'inward' ? -1 : 1);
  const fromRight = particle.random(direction).add(stray).sub(90);
  return onCircle(particle.graph.constant(1), fromRight.mul(1 / 360));
}

const anyWay = (particle: Particle): Vec => onCircle(particle.graph.constant(1), particle.chance());

export function fromMiddle(place: Vec, particle: Particle, offset: Vec = place): Spot {
  const distance = length(offset);
  return {
    place,
    outward: select(distance.greater(0), scale(offset, distance.reciprocal()), [
      ...anyWay(particle),
      particle.graph.constant(0),
    ]),
  };
}

export function flatSpotOn(
  shape: ShapeSpec,
  particle: Particle,
  shapePoints?: PointsByShape,
  isKept: boolean = false,
): Spot {
  const { scope } = particle;
  const across = (side: Expr): Expr => particle.chance().sub(0.5).mul(side);
  const away = (outward: Vec, distance: Expr): Spot => ({ place: scale(outward, distance), outward });
  switch (shape.type) {
    case 'point':
      return away(anyWay(particle), scope.scalar(0));
    case 'ring':
      return away(anyWay(particle), particle.randomLength(shape.radius));
    case 'disc':
      return away(anyWay(particle), particle.randomLength(shape.radius).mul(particle.chance().sqrt()));
    case 'sphere':
      return away(onSphere(scope.scalar(1), particle.chance(), particle.chance()), particle.randomLength(shape.radius));
    case 'line': {
      const [from, to] = [shape.from, shape.to].map((end) => [0, 1, 2].map((axis) => scope.length(end[axis] ?? 0)));
      return fromMiddle(lerp(from, to, particle.chance()), particle);
    }
    case 'rectangle':
      return fromMiddle([across(scope.length(shape.width)), across(scope.length(shape.height))], particle);
    case 'stage': {
      if (shape.edge) return spotOnEdge(shape, shape.edge, particle);
      const { place, fromCentre } = placeOnStage(shape, particle, isKept);
      return fromMiddle(place, particle, fromCentre);
    }
    case 'source':
      particle.pixel = Array.from({ length: Pixel.Count }, (_, part) => scope.pixel(part));
      return fromMiddle(particle.pixel.slice(0, 2), particle);
    default: {
      const { xs, ys, colours = [], width, height, grain } = shapePoints!.get(shape)!;
      const size = Math.max(width, height);
      const index = particle.chance().mul(xs.length);
      const [x, y] = [xs, ys].map((parts) => pick(parts, index).add(across(scope.scalar(grain))));
      const zoom = scope.length((shape as SampledShape).size ?? size).div(size);
      const colour = colours.map((parts) => pick(parts, index));
      particle.pixel = [x, y, x.div(width).add(0.5), y.div(height).add(0.5), ...colour, zoom.mul(grain)];
      return fromMiddle(scale([x, y], zoom), particle);
    }
  }
}
