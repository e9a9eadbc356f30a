import { HostInput } from '../../../../plan/layouts.js';
import type { Expr } from '../../../ir/expr.js';
import { select, type Vec } from '../../../ir/geometry.js';
import type { StageShape } from '../../normal-types.js';
import type { Particle } from '../particle.js';
import type { Spot } from './spot.js';

/** Left, top, right and bottom, with the margin: as they are now, or as the step before found them. */
function boxOf({ margin = 0 }: StageShape, { scope }: Particle, first: HostInput = HostInput.Left): Vec {
  return [-1, -1, 1, 1].map((outward, side) => scope.hostInput(first + side).add(scope.length(margin).mul(outward)));
}

/** @param isKept Whether the particle is one of a `count`. Those fill the room that a growing stage has gained. */
export function placeOnStage(shape: StageShape, particle: Particle, isKept: boolean): { place: Vec; fromCentre: Vec } {
  const box = boxOf(shape, particle);
  const [left, top, right, bottom] = isKept
    ? gainedPart(box, boxOf(shape, particle, HostInput.OldLeft), particle)
    : box;
  const place = [left.lerp(right, particle.chance()), top.lerp(bottom, particle.chance())];
  return { place, fromCentre: place.map((part, axis) => part.sub(box[axis].lerp(box[axis + 2], 0.5))) };
}

/** One of the four strips around the old box, by their areas. With none, the whole box. */
function gainedPart(box: Vec, old: Vec, particle: Particle): Vec {
  const [left, top, right, bottom] = box;
  const kept = old.map((side, i) => side.clamp(box[i % 2], box[2 + (i % 2)]));
  const strips = [
    [left, top, kept[0], bottom],
    [kept[2], top, right, bottom],
    [kept[0], top, kept[2], kept[1]],
    [kept[0], kept[3], kept[2], bottom],
  ];
  let total = particle.graph.constant(0);
  const sums = strips.map(([x0, y0, x1, y1]) => (total = total.add(x1.sub(x0).mul(y1.sub(y0)))));
  const drawn = particle.chance().mul(total);
  return strips.reduceRight((later: Vec, strip, i) => select(drawn.less(sums[i]), strip, later), box);
}

/** Whether the stage has just shrunk from under a particle. */
export function isCutOff(shape: StageShape, particle: Particle): Expr {
  const [x, y] = particle.position;
  const isIn = ([left, top, right, bottom]: Vec): Expr =>
    left.atMost(x).and(x.atMost(right)).and(top.atMost(y)).and(y.atMost(bottom));
  return isIn(boxOf(shape, particle, HostInput.OldLeft)).and(isIn(boxOf(shape, particle)).not());
}

export function spotOnEdge(shape: StageShape, edge: NonNullable<StageShape['edge']>, particle: Particle): Spot {
  const { scope } = particle;
  const [left, top, right, bottom] = boxOf(shape, particle);
  const [x, y] = [left.lerp(right, particle.chance()), top.lerp(bottom, particle.chance())];
  const [zero, one, slant] = [0, 1, Math.SQRT1_2].map((part) => scope.scalar(part));
  const edges = {
    top: [x, top, zero, one.neg()],
    right: [right, y, one, zero],
    bottom: [x, bottom, zero, one],
    left: [left, y, one.neg(), zero],
    'top-left': [left, top, slant.neg(), slant.neg()],
    'top-right': [right, top, slant, slant.neg()],
    'bottom-left': [left, bottom, slant.neg(), slant],
    'bottom-right': [right, bottom, slant, slant],
  };
  const anyEdge = (): Vec => {
    const [width, height] = [right.sub(left).abs(), bottom.sub(top).abs()];
    const [isLevel, isFirst] = [particle.chance().mul(width.add(height)).less(width), particle.chance().less(0.5)];
    return select(isLevel, select(isFirst, edges.top, edges.bottom), select(isFirst, edges.left, edges.right));
  };
  const chosen = edge === 'all' ? anyEdge() : edges[edge];
  return { place: chosen.slice(0, 2), outward: chosen.slice(2) };
}
