import { mat3, quat } from 'gl-matrix';
import { Taus88 } from '../runtime/sim/stepping/taus88.js';
import { cross, dot3, set, type Vector } from './vector-helpers.js';

type Draw = () => number;

export const radians = (degrees: number): number => (degrees / 180) * Math.PI;
const sign = (value: number): number => (value < 0 ? -1 : 1);

function fromAxisAngle(out: Vector, [x, y, z]: Vector, degrees: number): Vector {
  const sine = Math.sin(radians(degrees) / 2);
  return set(out, x * sine, y * sine, z * sine, Math.cos(radians(degrees) / 2));
}

function fromAxes(out: Vector, x: Vector, y: Vector, z: Vector): Vector {
  const matrix = [x, y, z].flatMap((axis) => [axis[0], axis[1], axis[2]]);
  return set(out, ...quat.fromMat3([0, 0, 0, 0], matrix));
}

/** q v q*: a quaternion that is not of unit length also scales. */
function rotate(out: Vector, v: Vector, q: Vector): Vector {
  const [own, along, across] = [q[3] * q[3] - dot3(q, q), 2 * dot3(q, v), cross([], q, v)];
  return set(out, ...across.map((part, i) => own * v[i] + along * q[i] + 2 * q[3] * part));
}

function turn(out: Vector, x: number, y: number, degrees: number, scale: number): Vector {
  const [cos, sin] = [scale * Math.cos(radians(degrees)), scale * Math.sin(radians(degrees))];
  return set(out, cos * x - sin * y, sin * x + cos * y);
}

function onCircle(out: Vector, radius: number, draw: Draw): Vector {
  const angle = draw() * Math.PI * 2;
  return set(out, radius * Math.cos(angle), radius * Math.sin(angle));
}

function onSphere(out: Vector, radius: number, draw: Draw): Vector {
  const [around, height] = [draw(), 2 * draw() - 1];
  onCircle(out, radius * Math.sqrt(1 - height * height), () => around)[2] = radius * height;
  return out;
}

const wedge = (a: Vector, b: Vector): number => a[0] * b[1] - a[1] * b[0];

/** A segment as a box's centre sees it, and the box's corner. */
type Segment = Record<'from' | 'to' | 'along' | 'corner', Vector>;

/** None if the bounds of the box and the segment are apart. */
function aroundBox(centre: Vector, shape: Vector, scale: number, start: Vector, end: Vector): Segment | undefined {
  const [from, to] = [start, end].map((point) => [point[0] - centre[0], point[1] - centre[1]]);
  const corner = [shape[0] * scale, shape[1] * scale];
  const isApart = corner.some((reach, i) => Math.min(from[i], to[i]) > reach || Math.max(from[i], to[i]) < -reach);
  return isApart ? undefined : { from, to, corner, along: [to[0] - from[0], to[1] - from[1]] };
}

function meetsBox(...args: Parameters<typeof aroundBox>): boolean {
  const box = aroundBox(...args);
  if (!box) return false;
  const { along, to, corner } = box;
  return Math.abs(wedge(along, to)) <= Math.abs(along[0]) * corner[1] + Math.abs(along[1]) * corner[0];
}

function crossesDiagonal(
  centre: Vector,
  shape: Vector,
  scale: number,
  start: Vector,
  end: Vector,
  length: number,
  isRising: boolean,
): boolean {
  const box = aroundBox(centre, shape, scale, start, end);
  if (!box || length < 1e-6) return false;
  const { along, from, to } = box;
  const corner = [box.corner[0], isRising ? box.corner[1] : -box.corner[1]];
  return Math.abs(wedge(along, to)) <= Math.abs(wedge(along, corner)) && wedge(corner, from) * wedge(corner, to) <= 0;
}

class SeededRandom {
  #stream: Taus88;

  constructor(seed: number = 0) {
    this.#stream = new Taus88(seed);
  }

  readonly seed = (seed: number): void => void (this.#stream = new Taus88(seed));
  readonly rand = (): number => (this.#stream.next() >>> 0) / 2 ** 32;
}

export const GEOMETRY_HELPERS = {
  X: (from: number, to: number, t: number) => from + (to - from) * t,
  ib: radians,
  jb: (angle: number) => (angle / Math.PI) * 180,
  Ae: sign,
  ze: sign,
  sin_: Math.sin,
  cos_: Math.cos,
  acos_: Math.acos,
  qb: fromAxisAngle,
  axisangle2quat: fromAxisAngle,
  axisangle2quat_: (axis: Vector, degrees: number) => fromAxisAngle([], axis, degrees),
  pb: fromAxes,
  axes2quat: fromAxes,
  ob(x: Vector, y: Vector, z: Vector, q: Vector): void {
    const matrix = mat3.fromQuat([], q) as Vector;
    [x, y, z].forEach((axis, i) => set(axis, ...matrix.slice(3 * i, 3 * i + 3)));
  },
  rb: rotate,
  sb: quat.multiply,
  slerpq: quat.slerp,
  slerpq_: (from: Vector, to: Vector, t: number) => quat.slerp([], from, to, t),
  tb(out: Vector, [x, y]: Vector, degrees: number, scale: number, v: Vector): void {
    turn(out, v[0], v[1], degrees, scale);
    set(out, out[0] + x, out[1] + y);
  },
  ub: (out: Vector, offset: Vector, degrees: number, scale: number, v: Vector) =>
    turn(out, v[0] - offset[0], v[1] - offset[1], -degrees, 1 / scale),
  randv2gen: onCircle,
  randv3gen: onSphere,
  cb: (out: Vector, radius: number) => onCircle(out, radius, Math.random),
  db: (out: Vector, radius: number) => onSphere(out, radius, Math.random),
  yb: (out: Vector, x: number, y: number, size: Vector, draw: Draw) =>
    set(out, x + draw() * size[0], y + draw() * size[1]),
  tf: meetsBox,
  uf: crossesDiagonal,
  taus88: SeededRandom,
};
