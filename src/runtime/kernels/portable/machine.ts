import type { Operation } from '../../../plan/operation.js';
import { allocateColumns } from './allocation.js';
import { COLUMN_OPS } from './column-ops.js';
import { runAll, runLoop, type Bound, type BoundLoop } from './execution.js';
import type { ColumnStep, Repetition, Translator, Value } from './instructions.js';
import { Mask, R, Register, UNIFORM_LANES, WIDEST } from './registers.js';
import { WITH_UNIFORM_A, WITH_UNIFORM_B } from './uniform-ops.js';

/** Gives a kernel's values their registers, and runs its instructions. */
export class Machine {
  /** The most lanes that one run takes. */
  readonly width: number;
  readonly #translator: Translator;
  readonly #registers = new Map<Value, Register>();
  readonly #setUp: Bound[];
  /** The operations before the first loop, then each loop and those that follow it. */
  readonly #stretches: { loop?: BoundLoop; operations: Bound[] }[] = [{ loop: undefined, operations: [] }];
  /** The constants, at their places among the shared values. */
  readonly #constants: Float32Array;

  constructor(translator: Translator, results: readonly Operation[]) {
    const { columns, count } = allocateColumns(translator, results);
    const constants = (this.#constants = new Float32Array(UNIFORM_LANES * translator.shared.size));
    this.#translator = translator;
    this.width = Math.min(WIDEST, Math.floor((R.length - constants.length) / count) & ~3) || 4;
    for (const value of translator.shared) {
      const home = UNIFORM_LANES * this.#registers.size;
      constants.fill((value as Operation).value, home, home + UNIFORM_LANES);
      this.#registers.set(value, new Register(Mask.Uniform, home));
    }
    for (const [value, column] of columns)
      this.#registers.set(value, new Register(Mask.Varying, constants.length + this.width * column));
    this.#setUp = translator.setUp.map((operation) => this.#bind(operation));
    for (const each of translator.perChunk) {
      if ('outs' in each) this.#stretches.at(-1)!.operations.push(this.#bind(each));
      else this.#stretches.push({ loop: this.#bindLoop(each), operations: [] });
    }
  }

  registerOf(value: Value): Register {
    return this.#registers.get(this.#translator.valueOf(value))!;
  }

  /** Every call loads the constants again, because all kernels share the registers. */
  loadConstants(): void {
    R.set(this.#constants);
  }

  /** Works out the values that all particles share. Their inputs must be loaded first. */
  setUp(): void {
    runAll(this.#setUp, 0, UNIFORM_LANES);
  }

  run(count: number): void {
    for (const { loop, operations } of this.#stretches) {
      if (loop) runLoop(loop, count);
      runAll(operations, 0, count);
    }
  }

  #bind({ op, outs, args, kind }: ColumnStep): Bound {
    const registers = outs.map((out) => this.registerOf(out));
    const [a, b = a, c = a] = args.map((arg) => this.registerOf(arg));
    const run = typeof op === 'string' ? COLUMN_OPS[op] : op(registers);
    const [withUniformA, withUniformB] = [WITH_UNIFORM_A, WITH_UNIFORM_B].map(
      (ops) => (typeof op === 'string' && ops[op]) || run,
    );
    return { run, withUniformA, withUniformB, kind, out: registers[0], otherOuts: registers.slice(1), a, b, c };
  }

  #bindLoop({ condition, work, ...parts }: Repetition): BoundLoop {
    const [test, body] = [parts.test, parts.body].map((part) => part.map((operation) => this.#bind(operation)));
    const unclaimed = new Set(body.filter(({ kind, otherOuts }) => !kind && !otherOuts.length).map(({ out }) => out));
    const variables = parts.variables.map(([variable, first, next, spare]) => ({
      variable: this.registerOf(variable),
      first: this.registerOf(first),
      ofSome: this.#bind({ op: 'select', outs: [spare], args: [condition, next, variable] }),
      ofAll: this.#bind({ op: 'copy', outs: [spare], args: [next] }),
      ownNext: unclaimed.delete(this.registerOf(next)) ? this.registerOf(next) : undefined,
    }));
    return { variables, test, running: this.registerOf(condition), body, work };
  }
}
