import type { Expr } from '../../../ir/expr.js';
import { add, scale, select, sub, type Vec } from '../../../ir/geometry.js';
import type { Curve, Scalar } from '../../normal-types.js';
import type { Particle } from '../particle.js';

/** A curve's value as a sum of ramps, since lanes cannot each look at a segment of their own. */
function along<Value>(curve: Curve<Value>, share: Expr, read: (value: Value) => Vec, hasSteps?: boolean): Vec {
  const stops = Array.isArray(curve)
    ? curve.map((value, i) => ({ at: i && i / (curve.length - (hasSteps ? 0 : 1)), value: read(value) }))
    : Object.entries(curve).map(([key, value]) => ({ at: parseFloat(key) / 100, value: read(value) }));
  stops.sort((a, b) => a.at - b.at);
  return stops.slice(1).reduce((total, to, i) => {
    const from = stops[i];
    if (hasSteps) return select(share.greater(to.at), to.value, total);
    const ramp = share.sub(from.at).mul(1 / Math.max(to.at - from.at, 1e-6));
    return add(total, scale(sub(to.value, from.value), to.at - from.at === 1 ? ramp : ramp.clamp(0, 1)));
  }, stops[0].value);
}

/** Colours are weighed by their alpha, as in CSS, so that a fade to `transparent` does not pass through grey. */
export function colourAlong(curve: Curve<string>, share: Expr, particle: Particle, hasSteps?: boolean): Vec {
  function weighed(value: string): Vec {
    const colour = particle.scope.colour(value, particle);
    return [...scale(colour.slice(0, 3), colour[3]), colour[3]];
  }
  const [red, green, blue, alpha] = along(curve, share, weighed, hasSteps);
  return [...scale([red, green, blue], alpha.max(1e-6).reciprocal()), alpha];
}

export const numberAlong = (curve: Curve<Scalar>, share: Expr, { scope }: Particle, hasSteps?: boolean): Expr =>
  along(curve, share, (value) => [scope.scalar(value)], hasSteps)[0];
