import type { ArithmeticOp, InputKind, Op, Operation, Type } from '../../plan/operation.js';

/** What each arithmetic operation gives, for folding constants. */
export const ARITHMETIC = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  // Both keep a NaN in `a`, as the comparisons that they stand for do.
  min: (a, b) => (b < a ? b : a),
  max: (a, b) => (a < b ? b : a),
  neg: (a) => -a,
  abs: (a) => Math.abs(a),
  sqrt: (a) => Math.sqrt(a),
  floor: (a) => Math.floor(a),
  trunc: (a) => Math.trunc(a),
  less: (a, b) => Number(a < b),
  atMost: (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  not: (a) => 1 - a,
  select: (a, b, c) => (a ? b : c),
} satisfies Record<ArithmeticOp, (a: number, b: number, c: number) => number>;

export type Operand = Expr | number;

/** Makes the expressions of one effect. */
export interface Graph {
  readonly tables: readonly (readonly number[])[];
  constant(value: number): Expr;
  boolean(value: boolean): Expr;
  input(source: InputKind, index: number): Expr;
  /** The index of a table with these entries. */
  table(entries: readonly number[]): number;
  /** A number that tells one loop, or one loop variable, from all others. */
  tag(): number;
  make(op: Op, operands: readonly Operand[], value?: number): Expr;
}

/** A node of an expression graph. Equal expressions are one object, so `===` compares them. */
export class Expr implements Operation {
  constructor(
    readonly graph: Graph,
    /** Greater than the id of every argument. */
    readonly id: number,
    readonly op: Op,
    readonly type: Type,
    readonly args: readonly Expr[],
    readonly value: number,
  ) {}

  get table(): readonly number[] | undefined {
    return this.op === 'lookup' || this.op === 'blend' ? this.graph.tables[this.value] : undefined;
  }

  get isConstant(): boolean {
    return this.op === 'constant';
  }

  is(constant: number): boolean {
    return this.isConstant && this.value === constant;
  }

  add(other: Operand): Expr {
    return this.graph.make('add', [this, other]);
  }

  sub(other: Operand): Expr {
    return this.graph.make('sub', [this, other]);
  }

  /** `other - this` */
  subFrom(other: Operand): Expr {
    return this.graph.make('sub', [other, this]);
  }

  mul(other: Operand): Expr {
    return this.graph.make('mul', [this, other]);
  }

  div(other: Operand): Expr {
    return this.graph.make('div', [this, other]);
  }

  reciprocal(): Expr {
    return this.graph.make('div', [1, this]);
  }

  /** Takes the sign of `this`, as JavaScript's `%` does. */
  remainder(divisor: Operand): Expr {
    const rest = this.sub(this.graph.make('trunc', [this.div(divisor)]).mul(divisor));
    // A quotient that rounds up to a whole number would leave a speck of the wrong sign.
    return this.less(0).select(rest.min(0), rest.max(0));
  }

  min(other: Operand): Expr {
    return this.graph.make('min', [this, other]);
  }

  max(other: Operand): Expr {
    return this.graph.make('max', [this, other]);
  }

  clamp(low: Operand, high: Operand): Expr {
    return this.min(high).max(low);
  }

  lerp(to: Expr, fraction: Operand): Expr {
    return this.add(to.sub(this).mul(fraction));
  }

  neg(): Expr {
    return this.graph.make('neg', [this]);
  }

  abs(): Expr {
    return this.graph.make('abs', [this]);
  }

  sqrt(): Expr {
    return this.graph.make('sqrt', [this]);
  }

  floor(): Expr {
    return this.graph.make('floor', [this]);
  }

  round(): Expr {
    return this.add(0.5).floor();
  }

  less(other: Operand): Expr {
    return this.graph.make('less', [this, other]);
  }

  greater(other: Operand): Expr {
    return this.graph.make('less', [other, this]);
  }

  atMost(other: Operand): Expr {
    return this.graph.make('atMost', [this, other]);
  }

  equal(other: Operand): Expr {
    return this.graph.make('equal', [this, other]);
  }

  and(other: Expr): Expr {
    return this.graph.make('and', [this, other]);
  }

  or(other: Expr): Expr {
    return this.graph.make('or', [this, other]);
  }

  not(): Expr {
    return this.graph.make('not', [this]);
  }

  select(whenTrue: Operand, whenFalse: Operand): Expr {
    return this.graph.make('select', [this, whenTrue, whenFalse]);
  }

  toNumber(): Expr {
    return this.type === 'number' ? this : this.select(1, 0);
  }

  /** False for zero and NaN. */
  toBoolean(): Expr {
    return this.type === 'boolean' ? this : this.abs().greater(0);
  }
}
