// Shapes on which each particle has a point of its own, and keeps to it when that moves: a grid, and a globe.
import { EmitterVariable, HostInput } from '../../../../plan/layouts.js';
import type { Emitter } from '../../../ir/effect.js';
import type { Expr } from '../../../ir/expr.js';
import { add, fromAxisAngle, onCircle, rotate, scale, sub, type Vec } from '../../../ir/geometry.js';
import { rewrite } from '../../../ir/rewrite.js';
import { atan2 } from '../../../ir/trig.js';
import type { EmitterSpec, GridShape, Scalar, ShapeSpec, SphereShape } from '../../normal-types.js';
import { wrapped } from '../look/particle-texture.js';
import { endsOf, withinRound } from '../lifetime.js';
import type { Particle } from '../particle.js';
import type { Behaviour } from '../passes/pass.js';
import { fromMiddle } from '../shapes/shapes.js';
import type { Spot } from '../shapes/spot.js';
import { keepToMap, mapAt, type WorldMap } from './maps.js';

/** The turn from one point of an even sphere to the next. */
const GOLDEN_TURN = (3 - Math.sqrt(5)) / 2;
/** How many points an even sphere has for particles that come one by one. */
const POINTS_FOR_A_RATE = 1000;

const gapOf = ({ gap }: GridShape): string => `max(${gap}, 1px)`;
const sidesOf = (grid: GridShape): string[] =>
  ['$stageWidth', '$stageHeight'].map((side) => `max(1, ceil(${side} / ${gapOf(grid)}))`);

/** How many points there are. None for a shape without points. */
function pointCountOf({ shape, count, burst }: EmitterSpec): Scalar | undefined {
  if (shape?.type === 'grid') return sidesOf(shape).join(' * ');
  if (shape?.type !== 'sphere') return undefined;
  return shape.at ?? (shape.layout === 'even' ? (burst ?? count ?? POINTS_FOR_A_RATE) : undefined);
}

const isOneByOne = ({ count, burst, rate, spacing }: EmitterSpec): boolean =>
  (count ?? burst) === undefined && (rate ?? spacing) !== undefined;

/** The emitters whose one burst stands for a `count`, and so is fired again when that changes. */
const renewed = new WeakSet<EmitterSpec>();

/** Gives each point one particle. Those take the points in turn, so they must be replaced all at once or not at all. */
export function withPointCount(spec: EmitterSpec): EmitterSpec {
  const points = pointCountOf(spec);
  if (points === undefined) return spec;
  const ifAny = (given?: Scalar): Scalar | undefined => given && `step(0.5, ${points}) * (${given})`;
  if (isOneByOne(spec)) return { ...spec, rate: ifAny(spec.rate) };
  const all = (given: Scalar = 1): string => `step(0.5, ${given}) * (${points})`;
  const { count, life = spec.every ? 1 : 'forever', ...rest } = spec;
  if (spec.burst !== undefined) return { ...rest, life, burst: all(spec.burst) };
  if (life !== 'forever') return { ...rest, life, burst: all(count), every: `max(${endsOf(life).join()})` };
  if (!(spec.shape as SphereShape).map) return { ...rest, life, count: all(count) };
  const once = { ...rest, life, burst: all(count) };
  renewed.add(once);
  return once;
}

export function markRenewed(emitters: Emitter[], spec: EmitterSpec): void {
  for (const { generator } of renewed.has(spec) ? emitters : []) generator.isRenewed = generator.shotLimit === 1;
}

/** A particle's point. */
interface Point {
  /** Where it was in the last step, and where it is in this one. */
  before: Vec;
  now: Vec;
  /** For a sphere that spins: the turn of this step. */
  turn?: Vec;
  /** Where it was at the birth. */
  first: Vec;
  /** 0 where the map is clear. */
  onMap?: Expr;
}

export class Layouts {
  readonly #points = new Map<Particle, Point>();

  constructor(private readonly maps: ReadonlyMap<string, WorldMap>) {}

  spotOn(shape: ShapeSpec, particle: Particle): Spot | undefined {
    if (shape.type === 'grid') {
      const { place, fromCentre } = onGrid(shape, particle);
      return { ...fromMiddle(place, particle, fromCentre), moved: this.#follow(place, particle) };
    }
    if (shape.type !== 'sphere') return undefined;
    const { layout, map, at, spin, tilt } = shape;
    if (!(layout === 'even' || map || at || spin || tilt)) return undefined;
    const { graph, spec } = particle;
    const [latitude, longitude] = at ? placeIn(at, particle) : onGlobe(layout === 'even', particle);
    const [ring, north] = onCircle(graph.constant(1), latitude);
    const [near, east] = onCircle(ring, longitude.add(spin ? graph.input('emitter', EmitterVariable.Turn) : 0));
    const upright = [east, north.neg(), near.neg()];
    const outward = spec.local ? upright : rotate(upright, tiltOf(particle));
    const place = scale(outward, particle.randomLength(shape.radius));
    const rotation = particle.emitter(EmitterVariable.Rotation, 4);
    const onMap = map ? particle.state(mapAt(this.maps.get(map)!, latitude, longitude)) : undefined;
    // A map's points were chosen for the count that they were born with.
    const fixed = [...rotation, ...(map || spec.count === undefined ? [latitude, longitude] : [])];
    const moved = this.#follow(rotate(place, rotation), particle, fixed, {
      turn: spin ? turnInStep(particle) : undefined,
      onMap,
    });
    return { place, outward, moved };
  }

  /** Moves the particle along with its point. */
  keep(behaviour: Behaviour, particle: Particle): void {
    const point = this.#points.get(particle);
    if (!point) return;
    const { before, now, first, turn, onMap } = point;
    const { fields, spec } = particle;
    if (turn && (spec.speed || spec.velocity)) {
      // What has left its point turns about it.
      const points = before.map((part, axis) => part.add(particle.state(fields[axis].birth.sub(first[axis]))));
      const steps = fields.slice(0, 6).map(({ step }) => step);
      const turned = [...add(points, rotate(sub(steps.slice(0, 3), points), turn)), ...rotate(steps.slice(3), turn)];
      for (const [i, step] of turned.entries()) fields[i].step = step;
    }
    // In this order, a particle that stands on its point stays exactly there.
    for (const [axis, field] of fields.slice(0, now.length).entries())
      field.step = field.step.sub(before[axis]).add(now[axis]);
    if (turn) behaviour.mayRest = false;
    else behaviour.jump = sub(now, before).map((move, axis) => move.add(behaviour.jump?.[axis] ?? 0));
    if (onMap) keepToMap(behaviour, onMap);
  }

  /** Returns how far the point has moved since the birth. @param fixed Values that stay as they were then. */
  #follow(place: Vec, particle: Particle, fixed: Expr[] = [], more?: Partial<Point>): Vec {
    const kept = [...fixed, particle.emitter(EmitterVariable.Serial, 1)[0]];
    const live = rewrite(place, (expr) => (kept.includes(expr) && !expr.isConstant ? particle.state(expr) : undefined));
    const now = particle.forLater(particle.scope.finite(live));
    const before = place.map((part, axis) => particle.state(part, () => now[axis]));
    this.#points.set(particle, { before, now, first: place, ...more });
    return before.map((part, axis) => part.sub(particle.state(place[axis])));
  }
}

/** How far a sphere has spun in this step, about its axis. */
function turnInStep(particle: Particle): Vec {
  const { scope, spec } = particle;
  const [turns] = particle.emitter(EmitterVariable.Turn, 1);
  const rotation = particle.emitter(EmitterVariable.Rotation, 4).map((part) => particle.state(part));
  const north = [0, -1, 0].map((part) => scope.scalar(part));
  const axis = spec.local ? north : rotate(rotate(north, tiltOf(particle)), rotation);
  return fromAxisAngle(axis, turns.sub(particle.state(turns, () => turns)).mul(360));
}

/** The turn by which a sphere's north pole leans towards the viewer. */
export function tiltOf({ spec: { shape }, scope }: Particle): Vec {
  const axis = [1, 0, 0].map((part) => scope.scalar(part));
  return fromAxisAngle(axis, scope.scalar((shape?.type === 'sphere' && shape.tilt) || 0));
}

/** Which point a newborn takes, and how many there are. */
function turnOf(particle: Particle): [index: Expr, count: Expr] {
  const { spec, scope } = particle;
  const count = scope.atLeast(1, scope.scalar(pointCountOf(spec)!)).round();
  if (isOneByOne(spec)) return [particle.chance().mul(count).floor(), count];
  const [serial] = particle.emitter(EmitterVariable.Serial, 1);
  return [wrapped(serial, count), count];
}

function onGrid(grid: GridShape, particle: Particle): { place: Vec; fromCentre: Vec } {
  const { scope } = particle;
  const [index] = turnOf(particle);
  const sides = sidesOf(grid).map((side) => scope.scalar(side));
  const row = index.add(0.5).div(sides[0]).floor();
  const fromCentre = [index.sub(row.mul(sides[0])), row].map((cell, axis) =>
    cell.sub(sides[axis].sub(1).mul(0.5)).mul(scope.length(gapOf(grid))),
  );
  const middle = (axis: number): Expr =>
    scope.hostInput(HostInput.Left + axis).lerp(scope.hostInput(HostInput.Right + axis), 0.5);
  return { place: fromCentre.map((part, axis) => part.add(middle(axis))), fromCentre };
}

/** A latitude and a longitude, in turns. */
function placeIn(property: string, particle: Particle): Vec {
  return scale(particle.scope.declared.itemAt(property.slice(1), turnOf(particle)[0]), 1 / 360);
}

function onGlobe(isEven: boolean, particle: Particle): Vec {
  const latitudeAt = (down: Expr): Expr =>
    atan2(down.mul(2).subFrom(1), down.mul(down.subFrom(1)).sqrt().mul(2)).div(2 * Math.PI);
  if (!isEven) return [latitudeAt(particle.chance()), particle.chance()];
  const [index, count] = turnOf(particle);
  // In two parts, since a float32 would lose the fraction of so many turns.
  const blocks = index.div(1024).floor();
  const turns = blocks.mul((1024 * GOLDEN_TURN) % 1).add(index.sub(blocks.mul(1024)).mul(GOLDEN_TURN));
  return [latitudeAt(index.add(0.5).div(count)), withinRound(turns, 1)];
}
