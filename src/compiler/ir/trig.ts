import type { Expr } from './expr.js';

// WebAssembly has no trigonometry, so these are Taylor series, cut where the error falls below float32's.

const TURN = 2 * Math.PI;
const SINE_SERIES = [1, -1 / 6, 1 / 120, -1 / 5040, 1 / 362880, -1 / 39916800].map((c, n) => c * TURN ** (2 * n + 1));
const ARCTANGENT_SERIES = [1, -1 / 3, 1 / 5, -1 / 7, 1 / 9, -1 / 11, 1 / 13, -1 / 15];

export const series = (x: Expr, coefficients: readonly number[]): Expr =>
  coefficients.reduceRight((sum, coefficient) => sum.mul(x).add(coefficient), x.graph.constant(0));
const oddSeries = (x: Expr, coefficients: readonly number[]): Expr => series(x.mul(x), coefficients).mul(x);

/** The same angle, within half a turn of zero. */
const centred = (turns: Expr): Expr => turns.sub(turns.round());

export function sinOfTurns(turns: Expr): Expr {
  if (turns.isConstant) return turns.graph.constant(Math.sin(turns.value * TURN));
  const angle = centred(turns);
  return oddSeries(angle.min(angle.subFrom(0.5)).max(angle.subFrom(-0.5)), SINE_SERIES);
}

export function cosOfTurns(turns: Expr): Expr {
  if (turns.isConstant) return turns.graph.constant(Math.cos(turns.value * TURN));
  return oddSeries(centred(turns).abs().subFrom(0.25), SINE_SERIES);
}

export const sin = (radians: Expr): Expr => sinOfTurns(radians.mul(1 / TURN));
export const cos = (radians: Expr): Expr => cosOfTurns(radians.mul(1 / TURN));

export function atan2(y: Expr, x: Expr): Expr {
  if (y.isConstant && x.isConstant) return y.graph.constant(Math.atan2(y.value, x.value));
  const [across, up] = [x.abs(), y.abs()];
  const larger = across.max(up);
  const slope = larger.equal(0).select(0, up.min(across).div(larger));
  // The series is short only near zero, so angles over 22.5° are measured from 45°.
  const isWide = slope.greater(Math.tan(Math.PI / 8));
  const reduced = isWide.select(slope.sub(1).div(slope.add(1)), slope);
  const inOctant = oddSeries(reduced, ARCTANGENT_SERIES).add(isWide.select(Math.PI / 4, 0));
  const inQuadrant = up.greater(across).select(inOctant.subFrom(Math.PI / 2), inOctant);
  const inHalf = x.less(0).select(inQuadrant.subFrom(Math.PI), inQuadrant);
  return y.less(0).select(inHalf.neg(), inHalf);
}

export const acos = (x: Expr): Expr => atan2(x.mul(x).subFrom(1).sqrt(), x);
