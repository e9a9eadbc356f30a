// The geometry that only exports use.
import type { Expr } from '../../ir/expr.js';
import { add, dot, lerp, scale, select, sub, type Vec } from '../../ir/geometry.js';
import { acos, sin } from '../../ir/trig.js';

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
