import type { Expr, Operand } from './expr.js';
import { cosOfTurns, sinOfTurns } from './trig.js';

/** A vector, or a quaternion as x, y, z, w. */
export type Vec = readonly Expr[];

export const add = (a: Vec, b: Vec): Vec => a.map((part, i) => part.add(b[i]));
export const sub = (a: Vec, b: Vec): Vec => a.map((part, i) => part.sub(b[i]));
export const scale = (a: Vec, factor: Operand): Vec => a.map((part) => part.mul(factor));
export const lerp = (a: Vec, b: Vec, fraction: Expr): Vec => a.map((part, i) => part.lerp(b[i], fraction));
export const select = (condition: Expr, a: Vec, b: Vec): Vec => a.map((part, i) => condition.select(part, b[i]));
export const dot = (a: Vec, b: Vec): Expr => a.map((part, i) => part.mul(b[i])).reduce((sum, term) => sum.add(term));
export const squaredLength = (a: Vec): Expr => dot(a, a);
export const length = (a: Vec): Expr => squaredLength(a).sqrt();
export const normalise = (a: Vec): Vec => scale(a, length(a).reciprocal());

export function cross([ax, ay, az]: Vec, [bx, by, bz]: Vec): Vec {
  return [ay.mul(bz).sub(az.mul(by)), az.mul(bx).sub(ax.mul(bz)), ax.mul(by).sub(ay.mul(bx))];
}

export function turn2d([x, y]: Vec, degrees: Expr): Vec {
  const turns = degrees.mul(1 / 360);
  const [c, s] = [cosOfTurns(turns), sinOfTurns(turns)];
  return [c.mul(x).sub(s.mul(y)), s.mul(x).add(c.mul(y))];
}

export function onCircle(radius: Expr, turns: Expr): Vec {
  return scale([cosOfTurns(turns), sinOfTurns(turns)], radius);
}

/** Evenly spread over the sphere when both fractions are. */
export function onSphere(radius: Expr, around: Expr, up: Expr): Vec {
  const height = up.mul(2).sub(1);
  return [...onCircle(radius.mul(height.mul(height).subFrom(1).sqrt()), around), radius.mul(height)];
}

export function fromAxisAngle(axis: Vec, degrees: Expr): Vec {
  const halfTurns = degrees.mul(1 / 720);
  return [...scale(axis, sinOfTurns(halfTurns)), cosOfTurns(halfTurns)];
}

export function product(a: Vec, b: Vec): Vec {
  const [u, v] = [a.slice(0, 3), b.slice(0, 3)];
  return [...add(add(scale(u, b[3]), scale(v, a[3])), cross(u, v)), a[3].mul(b[3]).sub(dot(u, v))];
}

/** q v q*: a quaternion that is not of unit length also scales. */
export function rotate(v: Vec, q: Vec): Vec {
  const [u, w] = [q.slice(0, 3), q[3]];
  const along = add(scale(v, w.mul(w).sub(dot(u, u))), scale(u, dot(u, v).mul(2)));
  return add(along, scale(cross(u, v), w.mul(2)));
}

export function toAxes([x, y, z, w]: Vec): [Vec, Vec, Vec] {
  const twice = (a: Expr, b: Expr): Expr => a.mul(b).mul(2);
  const diagonal = (a: Expr, b: Expr): Expr => twice(a, a).subFrom(1).sub(twice(b, b));
  return [
    [diagonal(y, z), twice(x, y).add(twice(w, z)), twice(x, z).sub(twice(w, y))],
    [twice(x, y).sub(twice(w, z)), diagonal(x, z), twice(y, z).add(twice(w, x))],
    [twice(x, z).add(twice(w, y)), twice(y, z).sub(twice(w, x)), diagonal(x, y)],
  ];
}
