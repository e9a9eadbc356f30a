// Shapes, directions and turbulence with depth.
import type { Expr } from '../../../ir/expr.js';
import { add, onCircle, onSphere, scale, type Vec } from '../../../ir/geometry.js';
import { cosOfTurns } from '../../../ir/trig.js';
import type { EmitterSpec, Point, Scalar, ShapeSpec } from '../../normal-types.js';
import type { Particle } from '../particle.js';
import { optionsOf } from '../scope.js';
import { flatSpotOn, fromMiddle } from '../shapes/shapes.js';
import type { Spot } from '../shapes/spot.js';

const padded = ([x, y, z = 0]: Point = [0, 0]): Point => [x, y, z];

/** An attractor or a target that gives no depth is at the effect's. */
export function withDepth(spec: EmitterSpec): EmitterSpec {
  const attractor = [spec.attractor ?? []].flat().map(({ position, ...rest }) => ({
    ...rest,
    position: typeof position === 'string' ? position : padded(position),
  }));
  const target = optionsOf(spec.target);
  return { ...spec, attractor, target: target && { ...target, position: padded(target.position) } };
}

const anyWay = (particle: Particle): Vec => onSphere(particle.scope.scalar(1), particle.chance(), particle.chance());

export function spotInDepth(shape: ShapeSpec, particle: Particle, is3d: boolean): Spot | undefined {
  const { scope } = particle;
  const zero = scope.scalar(0);
  const across = (side: Scalar): Expr => particle.chance().sub(0.5).mul(scope.length(side));
  if (shape.type === 'box') return fromMiddle([shape.width, shape.height, shape.depth].map(across), particle);
  if (shape.type === 'point' && is3d) return { place: [zero, zero], outward: anyWay(particle) };
  if (!('plane' in shape && shape.plane === 'ground')) return undefined;
  const { place, outward } = flatSpotOn(shape, particle);
  return { place: [place[0], zero, place[1]], outward: [outward[0], zero, outward[1]] };
}

/** Any direction within half of `degrees` of the axis, each as likely as another. */
export function inCone([x, y, z = x.graph.constant(0)]: Vec, degrees: Scalar, particle: Particle): Vec {
  const { scope } = particle;
  const rim = cosOfTurns(scope.scalar(degrees).abs().min(360).div(720));
  const along = scope.scalar(1).lerp(rim, particle.chance());
  const [u, v] = onCircle(along.mul(along).subFrom(1).max(0).sqrt(), particle.chance());
  // Two axes across it, by the method of Duff and others, which has no bad case.
  const sign = z.less(0).select(scope.scalar(-1), 1);
  const a = sign.add(z).reciprocal().neg();
  const b = x.mul(y).mul(a);
  const first = [x.mul(x).mul(a).mul(sign).add(1), b.mul(sign), x.mul(sign).neg()];
  const second = [b, y.mul(y).mul(a).add(sign), y.neg()];
  return add(scale([x, y, z], along), add(scale(first, u), scale(second, v)));
}

/** The flat pattern in two planes, each sheared along the third axis. Neither flows along that, so particles do not bunch. */
export function eddiesInDepth(flatAt: (point: Vec) => Vec, particle: Particle): Vec {
  const [x, y, z] = particle.position;
  const [across, down] = flatAt([x.add(z.mul(0.61)), y.add(z.mul(0.37))]);
  const [deep, alsoDown] = flatAt([z.sub(x.mul(0.53)), y.neg().add(x.mul(0.41))]);
  return [across, down.sub(alsoDown).mul(Math.SQRT1_2), deep];
}
