import type { Expr, Operand } from './expr.js';
import { acos, cosOfTurns, sin, sinOfTurns } from './trig.js';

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

/** Starts from the quaternion's largest part. The four cases share one square root, since all lanes take all cases. */
export function fromAxes(x: Vec, y: Vec, z: Vec): Vec {
  const trace = x[0].add(y[1]).add(z[2]);
  const [wLeads, xLeads, yLeads] = [trace.greater(0), x[0].greater(y[1]).and(x[0].greater(z[2])), y[1].greater(z[2])];
  const choose = (...cases: Vec[]): Vec =>
    select(wLeads, cases[0], select(xLeads, cases[1], select(yLeads, cases[2], cases[3])));

  // Each is four times the product of the two parts in its name.
  const ww = trace.add(1);
  const [xx, yy, zz] = [x[0], y[1], z[2]].map((diagonal) => diagonal.mul(2).sub(trace).add(1));
  const [wx, wy, wz] = [y[2].sub(z[1]), z[0].sub(x[2]), x[1].sub(y[0])];
  const [xy, xz, yz] = [x[1].add(y[0]), z[0].add(x[2]), y[2].add(z[1])];

  const [square] = choose([ww], [xx], [yy], [zz]);
  const products = choose([wx, wy, wz, ww], [xx, xy, xz, wx], [xy, yy, yz, wy], [xz, yz, zz, wz]);
  return scale(products, square.sqrt().mul(2).reciprocal());
}

export function slerp(from: Vec, to: Vec, fraction: Expr): Vec {
  const signedCosine = dot(from, to);
  const nearer = select(signedCosine.less(0), scale(to, -1), to);
  const angle = acos(signedCosine.abs());
  const arc = add(scale(from, sin(fraction.subFrom(1).mul(angle))), scale(nearer, sin(fraction.mul(angle))));
  // Below this gap float32 cannot tell the angle from zero.
  const isStraight = signedCosine.abs().greater(1 - 1e-6);
  return select(isStraight, lerp(from, nearer, fraction), scale(arc, sin(angle).reciprocal()));
}

/** The signed area that two plane vectors span. */
const wedge = (a: Vec, b: Vec): Expr => a[0].mul(b[1]).sub(a[1].mul(b[0]));

/** Whether the bounds of a segment overlap the box that reaches `half` from the origin. */
function boundsOverlap(from: Vec, to: Vec, half: Vec): Expr {
  const [x, y] = half.map((reach, i) => {
    const isNotBeyond = from[i].min(to[i]).atMost(reach);
    return isNotBeyond.and(reach.neg().atMost(from[i].max(to[i])));
  });
  return x.and(y);
}

/** Whether a segment crosses the one from `-corner` to `corner`. */
export function crossesDiagonal(from: Vec, to: Vec, corner: Vec): Expr {
  const along = sub(to, from);
  const lineMeetsDiagonal = wedge(along, to).abs().atMost(wedge(along, corner).abs());
  const endsOnBothSides = wedge(corner, from).mul(wedge(corner, to)).atMost(0);
  const half = corner.map((part) => part.abs());
  return boundsOverlap(from, to, half).and(lineMeetsDiagonal).and(endsOnBothSides);
}

/** Whether a segment meets the box that reaches `half` from the origin. */
export function meetsBox(from: Vec, to: Vec, half: Vec): Expr {
  const along = sub(to, from);
  const reach = along[0].abs().mul(half[1]).add(along[1].abs().mul(half[0]));
  return boundsOverlap(from, to, half).and(wedge(along, to).abs().atMost(reach));
}
