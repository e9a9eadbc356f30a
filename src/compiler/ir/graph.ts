import type { InputKind, Op, Type } from '../../plan/operation.js';
import { Expr, type Graph, type Operand } from './expr.js';
import { fold } from './fold.js';

const BOOLEAN_OPS = new Set<Op>(['less', 'atMost', 'equal', 'and', 'or', 'not', 'outlived']);

/** Folds expressions as it makes them, and gives equal ones one object. */
export class FoldingGraph implements Graph {
  readonly tables: (readonly number[])[] = [];
  readonly #tableIndices = new Map<string, number>();
  readonly #numbers = new Map<number, Expr>();
  readonly #expressions = new Map<string, Expr>();
  #nextId = 0;
  readonly #booleans = [0, 1].map((value) => new Expr(this, this.#nextId++, 'constant', 'boolean', [], value));

  constant(value: number): Expr {
    let expr = this.#numbers.get(value);
    if (!expr) this.#numbers.set(value, (expr = new Expr(this, this.#nextId++, 'constant', 'number', [], value)));
    return expr;
  }

  boolean(value: boolean): Expr {
    return this.#booleans[Number(value)];
  }

  input(source: InputKind, index: number): Expr {
    return this.make(source, [], index);
  }

  table(entries: readonly number[]): number {
    const key = entries.join();
    let index = this.#tableIndices.get(key);
    if (index === undefined) this.#tableIndices.set(key, (index = this.tables.push(entries) - 1));
    return index;
  }

  tag(): number {
    return this.#nextId++;
  }

  make(op: Op, operands: readonly Operand[], value: number = 0): Expr {
    const args = operands.map((operand) => (typeof operand === 'number' ? this.constant(operand) : operand));
    const type = op === 'select' ? args[1].type : BOOLEAN_OPS.has(op) ? 'boolean' : 'number';
    return fold(this, op, type, args, value) ?? this.#share(op, type, args, value);
  }

  #share(op: Op, type: Type, args: Expr[], value: number): Expr {
    if ((op === 'add' || op === 'mul') && args[0].id > args[1].id) args.reverse();
    let key = op + value;
    for (const arg of args) key += ` ${arg.id}`;
    let expr = this.#expressions.get(key);
    if (!expr) this.#expressions.set(key, (expr = new Expr(this, this.#nextId++, op, type, args, value)));
    return expr;
  }
}
