import type { ArithmeticOp, Expr } from '../../effect/expr.js';
import { MAX_LOOP_TURNS } from '../../effect/loop.js';
import type { Heap } from '../heap.js';
import { schedule, type Loop, type Step } from '../schedule.js';
import { blendIn, COLUMN_OPS, lookupIn, noiseIn, type Column, type ColumnOp } from './column-ops.js';

type Instruction = (count: number) => void;

export interface MachineOptions {
  precision: Float32ArrayConstructor | Float64ArrayConstructor;
  /** The most lanes that one run takes. */
  width: number;
  heap: Heap;
  /** The address of the noise volume. */
  noise: number;
}

/** Computes expressions a column at a time. The caller fills the columns of `inputs`, and `age`, before each run. */
export class Machine {
  readonly inputs: Expr[] = [];
  readonly age: Float64Array;
  readonly #options: MachineOptions;
  readonly #columns = new Map<Expr, Column>();
  readonly #instructions: Instruction[];

  constructor(results: readonly Expr[], options: MachineOptions) {
    this.#options = options;
    this.age = new Float64Array(options.width);
    this.#instructions = this.#translate(schedule(results));
  }

  column(expr: Expr): Column {
    let column = this.#columns.get(expr);
    if (!column) this.#columns.set(expr, (column = this.#newColumn().fill(expr.isConstant ? expr.value : 0)));
    return column;
  }

  run(count: number): void {
    runAll(this.#instructions, count);
  }

  #newColumn(): Column {
    return new this.#options.precision(this.#options.width);
  }

  #translate(steps: readonly Step[]): Instruction[] {
    return steps.flatMap((step) => {
      if (step.op === 'loop') return this.#translateLoop(step);
      if (step.args.length || step.op === 'age') return this.#translateExpression(step);
      if (!step.isConstant) this.inputs.push(step);
      return [];
    });
  }

  #translateExpression(expr: Expr): Instruction {
    const out = this.column(expr);
    const [a, b, c] = expr.args.map((arg) => this.column(arg));
    if (expr.op === 'age') return () => out.set(this.age);
    if (expr.op === 'outlived') {
      const limit = expr.args[0].isConstant ? new Float64Array(out.length).fill(expr.args[0].value) : a;
      return (count) => COLUMN_OPS.less(count, out, limit, this.age, a);
    }
    const op = this.#columnOp(expr);
    return (count) => op(count, out, a, b, c);
  }

  #columnOp({ op, value, graph }: Expr): ColumnOp {
    const { precision, heap, noise } = this.#options;
    if (op === 'lookup') return lookupIn(new precision(graph.tables[value]));
    if (op === 'blend') return blendIn(new precision(graph.tables[value]));
    return op === 'noise' ? noiseIn(heap, noise, value) : COLUMN_OPS[op as ArithmeticOp];
  }

  #translateLoop(loop: Loop): Instruction {
    const variables = [...loop.variables].map(([variable, next]) => ({
      first: this.column(variable.args[0]),
      current: this.column(variable),
      next: this.column(next),
      staged: this.#newColumn(),
    }));
    for (const exit of loop.exits) this.#columns.set(exit, this.column(exit.args[0]));
    const [test, body] = [this.#translate(loop.test), this.#translate(loop.body)];
    const running = this.column(loop.condition);

    return (count) => {
      for (const { current, first } of variables) current.set(first);
      for (let turn = 0; turn < MAX_LOOP_TURNS; turn++) {
        runAll(test, count);
        const firstRunning = running.indexOf(1);
        if (firstRunning < 0 || firstRunning >= count) return;
        runAll(body, count);
        // Staged, because one variable's next value may be another's current one.
        for (const { staged, next, current } of variables) COLUMN_OPS.select(count, staged, running, next, current);
        for (const { staged, current } of variables) current.set(staged);
      }
    };
  }
}

function runAll(instructions: readonly Instruction[], count: number): void {
  for (const instruction of instructions) instruction(count);
}
