// How a kernel finds the obstacle that is nearest to a particle, and where a step takes the particle into it.
import { HEAP_BINS, RADIUS_ROUND, RADIUS_STEP, Solid, Table } from '../../../../plan/obstacle.js';
import type { Expr } from '../../../ir/expr.js';
import { dot, length, scale, type Vec } from '../../../ir/geometry.js';

/** Four words in a row of the table. Reading all costs hardly more than reading one. */
export const wordsAt = (index: Expr): Vec => [0, 1, 2, 3].map((word) => index.graph.make('obstacles', [index], word));

/** The word at which the `Solid` starts that is nearest to a point. */
export function solidNear([x, y]: Vec): Expr {
  const [xFactor, xTerm, yFactor, yTerm] = wordsAt(x.graph.constant(Table.ToGrid));
  const [lastColumn, lastRow, columns] = wordsAt(x.graph.constant(Table.GridSize));
  const column = x.mul(xFactor).add(xTerm).clamp(0, lastColumn).floor();
  const row = y.mul(yFactor).add(yTerm).clamp(0, lastRow).floor();
  return wordsAt(row.mul(columns).add(column).add(Table.Grid))[0];
}

/** Whether the box around a step meets the box around a solid. */
export function mayTouch(solid: Expr, from: Vec, to: Vec, particleRadius: Expr, hasHeaps: boolean): Expr {
  const box = wordsAt(solid);
  const [longestMove, highestHeap] = wordsAt(solid.graph.constant(Table.Extremes));
  const reach = particleRadius.add(longestMove);
  const [across, down] = [0, 1].map((axis) => {
    const halfStep = to[axis].sub(from[axis]).mul(0.5);
    const margin = halfStep.abs().add(axis && hasHeaps ? reach.add(highestHeap) : reach);
    return to[axis]
      .sub(halfStep)
      .sub(box[axis])
      .abs()
      .less(box[Solid.HalfWidth + axis].add(margin));
  });
  return across.and(down);
}

/** How high particles lie on a solid, at a place that counts from its middle. */
export function heapOn(solid: Expr, across: Expr): Expr {
  const share = across.div(wordsAt(solid)[Solid.HalfWidth]).add(1);
  const bin = share
    .mul(HEAP_BINS / 2)
    .clamp(0, HEAP_BINS - 1)
    .floor();
  const first = solid.sub(Table.Solids).mul(HEAP_BINS / Solid.Size);
  return wordsAt(first.add(bin).add(Table.Heaps))[0];
}

export interface Touch {
  /** Out of the solid, from its point that is nearest to where the step began. */
  normal: Vec;
  /** How far the particle is behind the surface at that point, before and after the step. */
  depthBefore: Expr;
  depth: Expr;
  /** Whether the step ends in the solid, or has gone through it. */
  isInside: Expr;
}

/**
 * A rounded rectangle is all that lies within a radius of a smaller one, its core. Both ends of the step are mirrored
 * so that it begins in the lower right quarter. A step that passes the middle then stays in the core, so that no speed
 * takes a particle through a thin solid.
 * @param from From the solid's middle, as `to` is.
 * @param heap Raises the solid's top.
 */
export function touchOf(solid: Expr, from: Vec, to: Vec, particleRadius: Expr, heap?: Expr): Touch {
  const halves = wordsAt(solid).slice(Solid.HalfWidth);
  const [topRadii, bottomRadii] = wordsAt(solid.add(Solid.TopRadii));
  const [isLeft, isAbove] = from.map((part) => part.less(0));
  const signs = [isLeft, isAbove].map((isLess) => isLess.select(-1, 1));
  const radii = isAbove.select(topRadii, bottomRadii);
  const right = radii.div(RADIUS_ROUND).floor();
  const radius = isLeft.select(radii.sub(right.mul(RADIUS_ROUND)), right).mul(RADIUS_STEP);
  const core = [halves[0].sub(radius), halves[1].sub(radius).add(heap ? isAbove.select(heap, 0) : 0)];
  const [start, end] = [from, to].map((point) => point.map((part, axis) => part.mul(signs[axis]).sub(core[axis])));

  // Within the core, the way out is through the nearer side.
  const lift = start[0].max(start[1]).subFrom(0.01).max(0);
  const outward = start.map((part) => part.add(lift).max(0));
  const mirrored = scale(outward, length(outward).reciprocal());
  const reach = radius.add(particleRadius);
  const outside = end.map((part) => part.max(0));
  return {
    normal: mirrored.map((part, axis) => part.mul(signs[axis])),
    depthBefore: reach.sub(dot(start, mirrored)),
    depth: reach.sub(dot(end, mirrored)),
    isInside: dot(outside, outside).less(reach.mul(reach)),
  };
}
