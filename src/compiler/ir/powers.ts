import type { Expr } from './expr.js';
import { pick } from './tables.js';
import { series } from './trig.js';

// Like trigonometry, these are series, cut where the error falls below float32's.

const EXP_SERIES = [1, 1, 1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 720, 1 / 5040];
const LOG_SERIES = [2, 2 / 3, 2 / 5, 2 / 7, 2 / 9, 2 / 11, 2 / 13];
/** The powers of two that a float32 holds lie this far to either side of 1. */
const REACH = 126;

export function exp(x: Expr): Expr {
  if (x.isConstant) return x.graph.constant(Math.exp(x.value));
  const doublings = x.mul(Math.LOG2E).clamp(-REACH, REACH);
  const whole = doublings.round();
  const powers = Array.from({ length: 2 * REACH + 1 }, (_, i) => 2 ** (i - REACH));
  return series(doublings.sub(whole).mul(Math.LN2), EXP_SERIES).mul(pick(powers, whole.add(REACH)));
}

export function log(x: Expr): Expr {
  if (x.isConstant) return x.graph.constant(Math.log(x.value));
  const isSmall = x.less(1);
  // The root makes NaN of a number below 0.
  let [rest, halvings] = [isSmall.select(x.reciprocal(), x).sqrt(), x.graph.constant(0)];
  for (let bits = 32; bits >= 1; bits /= 2) {
    const isBelow = rest.less(2 ** bits);
    [rest, halvings] = [rest.mul(isBelow.select(1, 2 ** -bits)), halvings.add(isBelow.select(0, bits))];
  }
  const ratio = rest.add(1).reciprocal().mul(2).subFrom(1);
  return series(ratio.mul(ratio), LOG_SERIES).mul(ratio).add(halvings.mul(Math.LN2)).mul(isSmall.select(-2, 2));
}

export function pow(base: Expr, exponent: Expr): Expr {
  const { graph } = base;
  if (base.isConstant && exponent.isConstant) return graph.constant(base.value ** exponent.value);
  const times = Math.abs(exponent.value);
  if (!exponent.isConstant || !Number.isInteger(times) || times > REACH) return exp(log(base).mul(exponent));
  // A whole exponent is multiplied out, since a logarithm would not take a base below 0.
  let result = graph.constant(1);
  for (let left = times, square = base; left; left >>= 1, square = square.mul(square))
    if (left & 1) result = result.mul(square);
  return exponent.value < 0 ? result.reciprocal() : result;
}
