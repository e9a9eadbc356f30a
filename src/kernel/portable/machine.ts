import type { Expr } from '../../effect/expr.js';
import { MAX_LOOP_TURNS } from '../../effect/loop.js';
import { COLUMN_OPS, R, WIDEST, type ColumnOp, type Operands } from './column-ops.js';
import type { Instruction, Operation, Repetition, Translator, Value } from './instructions.js';

interface Bound extends Operands {
  run: ColumnOp;
}

/** An operation writes four lanes, even where one number serves all. */
const SHARED_ROOM = 4;

const valuesIn = (each: Instruction): Value[] =>
  'outs' in each
    ? [...each.outs, ...each.args]
    : [each.condition, ...each.variables.flat(), ...[...each.test, ...each.body].flatMap(valuesIn)];

function runAll(instructions: readonly Bound[], count: number): void {
  for (let i = 0; i < instructions.length; i++) instructions[i].run(instructions[i], count);
}

/** Gives a kernel's values their registers, and runs its instructions. */
export class Machine {
  /** The most lanes that one run takes. */
  readonly width: number;
  readonly #translator: Translator;
  readonly #shared: Map<Value, number>;
  readonly #columns = new Map<Value, number>();
  readonly #setUp: Bound[];
  readonly #perChunk: Bound[];
  /** The constants, at their places among the shared values. */
  readonly #constants: Float32Array;

  /** @param results Their registers are never reused. */
  constructor(translator: Translator, results: readonly Expr[]) {
    this.#translator = translator;
    this.#shared = new Map([...translator.shared].map((value, place) => [value, SHARED_ROOM * place]));
    this.#constants = new Float32Array(SHARED_ROOM * this.#shared.size);
    for (const [value, place] of this.#shared) this.#constants[place] = (value as Expr).value;
    const columns = this.#allocate(results);
    this.width = Math.min(WIDEST, Math.floor((R.length - this.#constants.length) / columns) & ~3) || 4;
    this.#setUp = translator.setUp.map((operation) => this.#bind(operation));
    this.#perChunk = translator.perChunk.map((each) => ('outs' in each ? this.#bind(each) : this.#bindLoop(each)));
  }

  /** Where in `R` a value's first lane is. */
  placeOf(value: Value): number {
    return (
      this.#shared.get(value) ??
      this.#constants.length + this.width * this.#columns.get(this.#translator.valueOf(value))!
    );
  }

  /** What to mask a lane with, to find it from there. */
  maskOf(value: Value): number {
    return this.#shared.has(value) ? 0 : -1;
  }

  /** Another kernel has had the registers since the last call. */
  loadConstants(): void {
    R.set(this.#constants);
  }

  /** Once the shared inputs are loaded. */
  setUp(): void {
    runAll(this.#setUp, 1);
  }

  run(count: number): void {
    runAll(this.#perChunk, count);
  }

  /** Reuses a column once its value is dead, so that the few in use stay in the cache. Returns how many it took. */
  #allocate(results: readonly Expr[]): number {
    const { inputs, perChunk } = this.#translator;
    const inColumns = (values: readonly Value[]): Value[] =>
      values.filter((value) => !this.#shared.has(value)).map((value) => this.#translator.valueOf(value));
    const moments = [inputs, ...perChunk.map(valuesIn), results].map(inColumns);
    const lastUse = new Map(moments.flatMap((values, moment) => values.map((value) => [value, moment])));
    const free: number[] = [];
    let count = 0;
    for (const [moment, values] of moments.entries()) {
      for (const value of values) if (!this.#columns.has(value)) this.#columns.set(value, free.pop() ?? count++);
      for (const value of new Set(values)) if (lastUse.get(value) === moment) free.push(this.#columns.get(value)!);
    }
    return count;
  }

  #bind({ make, outs, args }: Operation): Bound {
    const places = outs.map((out) => this.placeOf(out));
    const [a = 0, b = 0, c = 0] = args.map((arg) => this.placeOf(arg));
    const [maskA = 0, maskB = 0, maskC = 0] = args.map((arg) => this.maskOf(arg));
    return { run: make(places), out: places[0], a, b, c, maskA, maskB, maskC };
  }

  #bindLoop({ variables, condition, ...parts }: Repetition): Bound {
    const [test, body] = [parts.test, parts.body].map((part) => part.map((operation) => this.#bind(operation)));
    const bind = (op: ColumnOp, out: Value, ...args: Value[]): Bound =>
      this.#bind({ make: () => op, outs: [out], args });
    // Through spares, because one variable's next value, or the condition, may be another's current one.
    const ofSome = variables.map(([variable, next, spare]) =>
      bind(COLUMN_OPS.select, spare, condition, next, variable),
    );
    const ofAll = variables.map(([, next, spare]) => bind(COLUMN_OPS.copy, spare, next));
    const back = variables.map(([variable, , spare]) => bind(COLUMN_OPS.copy, variable, spare));

    const loop: ColumnOp = ({ a, maskA }, count) => {
      for (let turn = 0; turn < MAX_LOOP_TURNS; turn++) {
        runAll(test, count);
        let running = 0;
        for (let i = 0; i < count; i++) running += R[a + (i & maskA)];
        if (!running) return;
        runAll(body, count);
        runAll(running === count ? ofAll : ofSome, count);
        runAll(back, count);
      }
    };
    return bind(loop, condition, condition);
  }
}
