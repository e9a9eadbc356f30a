import type { Expr } from '../../ir/expr.js';
import * as geometry from '../../ir/geometry.js';
import type { Vec } from '../../ir/geometry.js';
import { sampleCurve } from '../../ir/tables.js';
import { atan2, cos, sin } from '../../ir/trig.js';
import { crossesDiagonal, fromAxes, meetsBox, slerp } from './geometry.js';
import { arraysOf, asTable, element, readVector, writeVector } from './members.js';
import { ExportError } from '../export-error.js';
import type { Tracer } from './tracer.js';
import { asNumber, Native, type Numbers, type Table, type Value } from './values.js';

type Members = Record<string, Value>;

/** Reads a helper's arguments by position: `v(0, 3)` is the first as a 3D vector, `n(1)` the second as a number. */
interface Arguments {
  n: (index: number) => Expr;
  v: (index: number, size: number) => Vec;
  /** Draws from the random source that stands there. */
  draw: (index: number) => Expr;
  /** Draws from `Math.random`. */
  drawFromHost: () => Expr;
}

type Operations<Result> = Record<string, (args: Arguments) => Result>;

/** Vector operations: their 2D and 3D names, each as "writes to its first argument" and "returns a new vector". */
const VECTOR_OPERATIONS: [names: string, operation: (args: Arguments, size: number) => Vec][] = [
  ['a b c d', ({ v }, size) => geometry.add(v(0, size), v(1, size))],
  ['e f g h', ({ v }, size) => geometry.sub(v(0, size), v(1, size))],
  ['i j k l', ({ v }, size) => byParts(v(0, size), v(1, size), 'mul')],
  ['m n o p', ({ v }, size) => byParts(v(0, size), v(1, size), 'div')],
  ['q r u v', ({ v, n }, size) => geometry.scale(v(0, size), n(1))],
  ['s t w x', ({ v, n }, size) => dividedBy(v(0, size), n(1))],
  ['y z C D', ({ v, n }, size) => v(0, size).map((part) => part.add(n(1)))],
  ['A B E F', ({ v, n }, size) => v(0, size).map((part) => part.sub(n(1)))],
  ['nf of rf sf', ({ v, n }, size) => v(1, size).map((part) => part.subFrom(n(0)))],
  ['eb fb gb hb', ({ v }, size) => geometry.scale(v(0, size), -1)],
  ['M N Q R', ({ v }, size) => geometry.normalise(v(0, size))],
  ['Y Z ab bb', ({ v, n }, size) => geometry.lerp(v(0, size), v(1, size), n(2))],
];

const byParts = (a: Vec, b: Vec, op: 'mul' | 'div'): Vec => a.map((part, i) => part[op](b[i]));
/** One division serves all parts. A constant divisor stays, so that constant results are exact. */
const dividedBy = (a: Vec, divisor: Expr): Vec =>
  divisor.isConstant ? a.map((part) => part.div(divisor)) : geometry.scale(a, divisor.reciprocal());

// The arguments are a box's centre, shape and scale, then a segment's ends and length.
const segmentAndBox = ({ v, n }: Arguments): [Vec, Vec, Vec] => [
  geometry.sub(v(3, 2), v(0, 2)),
  geometry.sub(v(4, 2), v(0, 2)),
  geometry.scale(v(1, 2), n(2)),
];
const sign = ({ n }: Arguments): Expr => n(0).less(0).select(-1, 1);

const MATH: Operations<Expr> = {
  sqrt: ({ n }) => n(0).sqrt(),
  floor: ({ n }) => n(0).floor(),
  ceil: ({ n }) => n(0).neg().floor().neg(),
  round: ({ n }) => n(0).round(),
  abs: ({ n }) => n(0).abs(),
  sin: ({ n }) => sin(n(0)),
  cos: ({ n }) => cos(n(0)),
  atan2: ({ n }) => atan2(n(0), n(1)),
};

/** The members of `ctx` that return a number. */
const SCALARS: Operations<Expr> = {
  G: ({ v }) => geometry.dot(v(0, 2), v(1, 2)),
  H: ({ v }) => geometry.dot(v(0, 3), v(1, 3)),
  K: ({ v }) => geometry.length(v(0, 2)),
  O: ({ v }) => geometry.length(v(0, 3)),
  L: ({ v }) => geometry.squaredLength(v(0, 2)),
  P: ({ v }) => geometry.squaredLength(v(0, 3)),
  X: ({ n }) => n(0).lerp(n(1), n(2)),
  ib: ({ n }) => n(0).mul(Math.PI / 180),
  jb: ({ n }) => n(0).mul(180 / Math.PI),
  Ae: sign,
  ze: sign,
  tf: (args) => meetsBox(...segmentAndBox(args)),
  uf: (args) => {
    const [from, to, [x, y]] = segmentAndBox(args);
    const hasLength = args.n(5).less(1e-6).not();
    return hasLength.and(crossesDiagonal(from, to, [x, args.n(6).toBoolean().select(y, y.neg())]));
  },
};

/** The members of `ctx` that write a vector to their first argument. Positions count from the argument after it. */
const WRITERS: Operations<Vec> = {
  I: ({ v }) => geometry.cross(v(0, 3), v(1, 3)),
  S: ({ v }) => v(0, 2),
  T: ({ v }) => v(0, 3),
  U: ({ v }) => v(0, 4),
  V: ({ n }) => [n(0), n(1)],
  W: ({ n }) => [n(0), n(1), n(2)],
  qb: ({ v, n }) => geometry.fromAxisAngle(v(0, 3), n(1)),
  pb: ({ v }) => fromAxes(v(0, 3), v(1, 3), v(2, 3)),
  rb: ({ v }) => geometry.rotate(v(0, 3), v(1, 4)),
  sb: ({ v }) => geometry.product(v(0, 4), v(1, 4)),
  slerpq: ({ v, n }) => slerp(v(0, 4), v(1, 4), n(2)),
  tb: ({ v, n }) => geometry.add(v(0, 2), geometry.scale(geometry.turn2d(v(3, 2), n(1)), n(2))),
  ub: ({ v, n }) => dividedBy(geometry.turn2d(geometry.sub(v(3, 2), v(0, 2)), n(1).neg()), n(2)),
  randv2gen: ({ n, draw }) => geometry.onCircle(n(0), draw(1)),
  randv3gen: ({ n, draw }) => geometry.onSphere(n(0), draw(1), draw(1)),
  cb: ({ n, drawFromHost }) => geometry.onCircle(n(0), drawFromHost()),
  db: ({ n, drawFromHost }) => geometry.onSphere(n(0), drawFromHost(), drawFromHost()),
  yb: ({ n, v, draw }) => v(2, 2).map((side, axis) => n(axis).add(draw(3).mul(side))),
  xb: ({ v }) => v(0, 3).map(({ graph }, channel, point) => graph.make('noise', point, channel)),
};

/** Reads a curve whose entries are numbers, or hold one at the indices `within`. */
function sample(table: Table, position: Value, ...within: number[]): Expr {
  function numberIn(entry: Numbers | undefined): number {
    for (const index of within) entry = typeof entry === 'object' ? entry[index] : undefined;
    if (typeof entry !== 'number') throw new ExportError('this table is not nested as its use needs');
    return entry;
  }
  const segments = arraysOf(table).map((entries) => entries.map(numberIn));
  return sampleCurve(segments, table.choice, asNumber(position));
}

/** The functions that an export may call: those of `Math`, of `ctx`, and the curve readers that we put on its model. */
export function helpersFor(tracer: Tracer, random: Native): Record<'math' | 'context' | 'curves', Members> {
  const { variables } = tracer;
  const { graph } = variables;
  const argumentsOf = (values: readonly Value[]): Arguments => ({
    n: (index) => asNumber(values[index]),
    v: (index, size) => readVector(variables, values[index], size),
    draw: (index) => asNumber(tracer.call(values[index], undefined, [])),
    drawFromHost: () => asNumber(random.call() as Value),
  });
  const scalar = (operation: (args: Arguments) => Value): Native =>
    new Native((...values) => operation(argumentsOf(values)));
  const returning = (operation: (args: Arguments) => Vec): Native => scalar((args) => variables.list(operation(args)));
  const writing = (operation: (args: Arguments) => Vec): Native =>
    new Native((out, ...values) => writeVector(variables, out, operation(argumentsOf(values))));
  const extreme = (op: 'min' | 'max'): Native =>
    new Native((first, ...rest) => rest.map(asNumber).reduce((a, b) => a[op](b), asNumber(first)));

  const math: Members = { PI: graph.constant(Math.PI), random, min: extreme('min'), max: extreme('max') };
  for (const [name, operation] of Object.entries(MATH)) math[name] = scalar(operation);

  const context: Members = {
    J: returning(WRITERS.I),
    slerpq_: returning(WRITERS.slerpq),
    ob: new Native((...args) =>
      geometry.toAxes(readVector(variables, args[3], 4)).forEach((axis, i) => writeVector(variables, args[i], axis)),
    ),
  };
  for (const [name, operation] of Object.entries(SCALARS)) context[name] = scalar(operation);
  for (const [name, operation] of Object.entries(WRITERS)) context[name] = writing(operation);
  for (const [names, operation] of VECTOR_OPERATIONS)
    for (const [i, name] of names.split(' ').entries())
      context[name] = (i % 2 ? returning : writing)((args) => operation(args, i < 2 ? 2 : 3));

  const point = (path: Value, position: Value, ...within: number[]): Vec =>
    [0, 1].map((axis) => sample(asTable(variables, path), position, ...within, axis));
  const curves = {
    kb: scalar(({ n }) => n(0).clamp(0, 1)),
    nb: new Native((curve, position) => sample(asTable(variables, curve), position)),
    lb: new Native((out, path, position) => writeVector(variables, out, point(path, position))),
    mb: new Native((out, path, position) => {
      for (const half of [0, 1])
        writeVector(variables, element(variables, out, graph.constant(half)), point(path, position, half));
    }),
  };
  return { math, context, curves };
}
