// For exports that were loaded by a script tag, and so run their own code. Results may be written over an argument.

export type Vector = number[];
type Helpers = Record<string, unknown>;
/** Works out one part of the result. */
type Rule = (part: number, a: never, b: never, c: never) => number;

/** Their 2D, 3D and 4D names, each as "writes to its first argument" and "returns a new vector". A dash is for none. */
const BY_PARTS: [names: string, rule: Rule][] = [
  ['a b c d addq addq_', (i, a: Vector, b: Vector) => a[i] + b[i]],
  ['e f g h', (i, a: Vector, b: Vector) => a[i] - b[i]],
  ['i j k l', (i, a: Vector, b: Vector) => a[i] * b[i]],
  ['m n o p', (i, a: Vector, b: Vector) => a[i] / b[i]],
  ['q r u v mulqscalar mulqscalar_', (i, a: Vector, b: number) => a[i] * b],
  ['s t w x', (i, a: Vector, b: number) => a[i] / b],
  ['y z C D', (i, a: Vector, b: number) => a[i] + b],
  ['A B E F', (i, a: Vector, b: number) => a[i] - b],
  ['nf of rf sf', (i, a: number, b: Vector) => a - b[i]],
  ['eb fb gb hb negq negq_', (i, a: Vector) => -a[i]],
  ['Y Z ab bb', (i, a: Vector, b: Vector, t: number) => a[i] + (b[i] - a[i]) * t],
  ['S - T - U', (i, a: Vector) => a[i]],
];

const dot2 = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1];
export const dot3 = (a: Vector, b: Vector): number => dot2(a, b) + a[2] * b[2];
const dot4 = (a: Vector, b: Vector): number => dot3(a, b) + a[3] * b[3];

export function set(out: Vector, ...parts: number[]): Vector {
  for (let i = 0; i < parts.length; i++) out[i] = parts[i];
  return out;
}

export const cross = (out: Vector, [ax, ay, az]: Vector, [bx, by, bz]: Vector): Vector =>
  set(out, ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx);

function normalise(out: Vector, a: Vector, size: number): Vector {
  const factor = 1 / Math.sqrt(size === 2 ? dot2(a, a) : dot3(a, a));
  for (let i = 0; i < size; i++) out[i] = a[i] * factor;
  return out;
}

export function vectorHelpers(): Helpers {
  const helpers: Helpers = {
    M: (out: Vector, a: Vector) => normalise(out, a, 2),
    N: (a: Vector) => normalise([], a, 2),
    Q: (out: Vector, a: Vector) => normalise(out, a, 3),
    R: (a: Vector) => normalise([], a, 3),
    G: dot2,
    H: dot3,
    dotq_: dot4,
    I: cross,
    J: (a: Vector, b: Vector) => cross([], a, b),
    K: (a: Vector) => Math.sqrt(dot2(a, a)),
    O: (a: Vector) => Math.sqrt(dot3(a, a)),
    L: (a: Vector) => dot2(a, a),
    P: (a: Vector) => dot3(a, a),
    V: set,
    W: set,
    equalv3_: (a: Vector, b: Vector) => a[0] === b[0] && a[1] === b[1] && a[2] === b[2],
    equalq_: (a: Vector, b: Vector) => a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3],
  };
  for (const [names, rule] of BY_PARTS) {
    for (const [place, name] of names.split(' ').entries()) {
      const size = 2 + (place >> 1);
      const write = (out: Vector, a: never, b: never, c: never): Vector => {
        for (let i = 0; i < size; i++) out[i] = rule(i, a, b, c);
        return out;
      };
      if (name !== '-')
        helpers[name] = place % 2 ? (a: never, b: never, c: never): Vector => write([], a, b, c) : write;
    }
  }
  return helpers;
}
