import type { Expr } from '../../ir/expr.js';
import * as geometry from '../../ir/geometry.js';
import type { Vec } from '../../ir/geometry.js';
import { sampleCurve } from '../../ir/tables.js';
import { atan2, cos, sin } from '../../ir/trig.js';
import { arraysOf, asTable, element, readVector, writeVector } from '../members.js';
import { ExportError } from '../export-error.js';
import type { Tracer } from './tracer.js';
import { asNumber, Native, type Numbers, type Value } from './values.js';

type Members = Record<string, Value>;

/** Reads a helper's arguments by position: `v(0, 3)` is the first as a 3D vector, `n(1)` the second as a number. */
interface Arguments {
  n: (index: number) => Expr;
  v: (index: number, size: number) => Vec;
  /** Draws from the random source that stands there. */
  draw: (index: number) => Expr;
}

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

/** Makes the functions that an export may call, as operations on expressions. */
export class Helpers {
  readonly #tracer: Tracer;
  readonly #hostRandom: Native;

  constructor(tracer: Tracer, hostRandom: Native) {
    this.#tracer = tracer;
    this.#hostRandom = hostRandom;
  }

  math(): Members {
    return {
      PI: this.#tracer.variables.graph.constant(Math.PI),
      random: this.#hostRandom,
      sqrt: this.#scalar(({ n }) => n(0).sqrt()),
      floor: this.#scalar(({ n }) => n(0).floor()),
      ceil: this.#scalar(({ n }) => n(0).neg().floor().neg()),
      round: this.#scalar(({ n }) => n(0).round()),
      abs: this.#scalar(({ n }) => n(0).abs()),
      min: new Native((first, ...rest) => rest.map(asNumber).reduce((a, b) => a.min(b), asNumber(first))),
      max: new Native((first, ...rest) => rest.map(asNumber).reduce((a, b) => a.max(b), asNumber(first))),
      sin: this.#scalar(({ n }) => sin(n(0))),
      cos: this.#scalar(({ n }) => cos(n(0))),
      atan2: this.#scalar(({ n }) => atan2(n(0), n(1))),
    };
  }

  /** The members of `ctx`. */
  context(): Members {
    const members = { ...this.#scalarHelpers(), ...this.#rotationHelpers(), ...this.#samplingHelpers() };
    for (const [names, operation] of VECTOR_OPERATIONS) {
      for (const [i, name] of names.split(' ').entries()) {
        const sized = (args: Arguments): Vec => operation(args, i < 2 ? 2 : 3);
        members[name] = i % 2 ? this.#returning(sized) : this.#writing(sized);
      }
    }
    return {
      ...members,
      I: this.#writing(({ v }) => geometry.cross(v(0, 3), v(1, 3))),
      J: this.#returning(({ v }) => geometry.cross(v(0, 3), v(1, 3))),
      S: this.#writing(({ v }) => v(0, 2)),
      T: this.#writing(({ v }) => v(0, 3)),
      U: this.#writing(({ v }) => v(0, 4)),
      V: this.#writing(({ n }) => [n(0), n(1)]),
      W: this.#writing(({ n }) => [n(0), n(1), n(2)]),
    };
  }

  /** The curve and path readers that an export defines on its model. Ours replace them. */
  curves(): Members {
    const { variables } = this.#tracer;
    const point = (path: Value, position: Value, ...within: number[]): Vec =>
      [0, 1].map((axis) => this.#sample(path, position, [...within, axis]));
    return {
      kb: this.#scalar(({ n }) => n(0).clamp(0, 1)),
      nb: new Native((curve, position) => this.#sample(curve, position, [])),
      lb: new Native((out, path, position) => writeVector(variables, out, point(path, position))),
      mb: new Native((out, path, position) => {
        for (const half of [0, 1])
          writeVector(variables, element(variables, out, variables.graph.constant(half)), point(path, position, half));
      }),
    };
  }

  #scalarHelpers(): Members {
    // The arguments are a box's centre, shape and scale, then a segment's ends and length.
    const segmentAndBox = ({ v, n }: Arguments): [Vec, Vec, Vec] => [
      geometry.sub(v(3, 2), v(0, 2)),
      geometry.sub(v(4, 2), v(0, 2)),
      geometry.scale(v(1, 2), n(2)),
    ];
    const sign = this.#scalar(({ n }) => n(0).less(0).select(-1, 1));
    return {
      G: this.#scalar(({ v }) => geometry.dot(v(0, 2), v(1, 2))),
      H: this.#scalar(({ v }) => geometry.dot(v(0, 3), v(1, 3))),
      K: this.#scalar(({ v }) => geometry.length(v(0, 2))),
      O: this.#scalar(({ v }) => geometry.length(v(0, 3))),
      L: this.#scalar(({ v }) => geometry.squaredLength(v(0, 2))),
      P: this.#scalar(({ v }) => geometry.squaredLength(v(0, 3))),
      X: this.#scalar(({ n }) => n(0).lerp(n(1), n(2))),
      ib: this.#scalar(({ n }) => n(0).mul(Math.PI / 180)),
      jb: this.#scalar(({ n }) => n(0).mul(180 / Math.PI)),
      Ae: sign,
      ze: sign,
      tf: this.#scalar((args) => geometry.meetsBox(...segmentAndBox(args))),
      uf: this.#scalar((args) => {
        const [from, to, [x, y]] = segmentAndBox(args);
        return args
          .n(5)
          .less(1e-6)
          .not()
          .and(geometry.crossesDiagonal(from, to, [x, args.n(6).toBoolean().select(y, y.neg())]));
      }),
    };
  }

  #rotationHelpers(): Members {
    const { variables } = this.#tracer;
    return {
      qb: this.#writing(({ v, n }) => geometry.fromAxisAngle(v(0, 3), n(1))),
      pb: this.#writing(({ v }) => geometry.fromAxes(v(0, 3), v(1, 3), v(2, 3))),
      ob: new Native((...args) =>
        geometry.toAxes(readVector(variables, args[3], 4)).forEach((axis, i) => writeVector(variables, args[i], axis)),
      ),
      rb: this.#writing(({ v }) => geometry.rotate(v(0, 3), v(1, 4))),
      sb: this.#writing(({ v }) => geometry.product(v(0, 4), v(1, 4))),
      slerpq: this.#writing(({ v, n }) => geometry.slerp(v(0, 4), v(1, 4), n(2))),
      slerpq_: this.#returning(({ v, n }) => geometry.slerp(v(0, 4), v(1, 4), n(2))),
      tb: this.#writing(({ v, n }) => geometry.add(v(0, 2), geometry.scale(geometry.turn2d(v(3, 2), n(1)), n(2)))),
      ub: this.#writing(({ v, n }) => dividedBy(geometry.turn2d(geometry.sub(v(3, 2), v(0, 2)), n(1).neg()), n(2))),
    };
  }

  #samplingHelpers(): Members {
    const fromHost = (): Expr => asNumber(this.#hostRandom.call() as Value);
    return {
      randv2gen: this.#writing(({ n, draw }) => geometry.onCircle(n(0), draw(1))),
      randv3gen: this.#writing(({ n, draw }) => geometry.onSphere(n(0), draw(1), draw(1))),
      cb: this.#writing(({ n }) => geometry.onCircle(n(0), fromHost())),
      db: this.#writing(({ n }) => geometry.onSphere(n(0), fromHost(), fromHost())),
      yb: this.#writing(({ n, v, draw }) => v(2, 2).map((side, axis) => n(axis).add(draw(3).mul(side)))),
      xb: this.#writing(({ v }) => {
        const point = v(0, 3);
        return [0, 1, 2].map((channel) => this.#tracer.variables.graph.make('noise', point, channel));
      }),
    };
  }

  /** Reads a curve whose entries are numbers, or hold one at the indices `within`. */
  #sample(curve: Value, position: Value, within: readonly number[]): Expr {
    const table = asTable(this.#tracer.variables, curve);
    const numberIn = (entry: Numbers): number => {
      const found = within.reduce<Numbers | undefined>(
        (outer, index) => (typeof outer === 'object' ? outer[index] : undefined),
        entry,
      );
      if (typeof found !== 'number') throw new ExportError('this table is not nested as its use needs');
      return found;
    };
    return sampleCurve(
      arraysOf(table).map((entries) => entries.map(numberIn)),
      table.choice,
      asNumber(position),
    );
  }

  #arguments(values: readonly Value[]): Arguments {
    return {
      n: (index) => asNumber(values[index]),
      v: (index, size) => readVector(this.#tracer.variables, values[index], size),
      draw: (index) => asNumber(this.#tracer.call(values[index], undefined, [])),
    };
  }

  #scalar(operation: (args: Arguments) => Expr): Native {
    return new Native((...values) => operation(this.#arguments(values)));
  }

  #returning(operation: (args: Arguments) => Vec): Native {
    return new Native((...values) => this.#tracer.variables.list(operation(this.#arguments(values))));
  }

  #writing(operation: (args: Arguments) => Vec): Native {
    return new Native((out, ...values) => writeVector(this.#tracer.variables, out, operation(this.#arguments(values))));
  }
}
