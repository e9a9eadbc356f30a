import { reachable, type ArithmeticOp, type Operation } from '../../../plan/operation.js';
import { schedule, type Step } from '../../../plan/schedule.js';
import type { Heap } from '../heap.js';
import type { Samplers } from '../simd/constants.js';
import { mostWorkOf } from '../work-meter.js';
import { blendIn, lookupIn, noiseIn, obstaclesIn, outlivedBy, type ColumnOpName } from './column-ops.js';
import type { ColumnOp } from './operands.js';
import type { Register } from './registers.js';

/** What stands in a register: an expression's value, or a stand-in of the translator's. */
export type Value = object;

/** An argument of the operations that read the ages, so that they never pass for uniform. */
const EACH_LANE: Value = {};

/** These differ from particle to particle, or from turn to turn, whatever their arguments are. */
const NEVER_SHARED = ['age', 'outlived', 'carried', 'exit', 'noise', 'obstacles'];

export interface ColumnStep {
  /** The operation's name, or a function that makes it for its output registers. */
  op: ColumnOpName | ((outs: Register[]) => ColumnOp);
  outs: Value[];
  args: readonly Value[];
  /** A `choice` is a select, and a `test` gives a boolean. */
  kind?: 'choice' | 'test';
}

/** A variable with its first and its next value, and a spare register. */
type LoopVariable = [variable: Value, first: Value, next: Value, spare: Value];

export interface Repetition {
  variables: LoopVariable[];
  test: ColumnStep[];
  condition: Value;
  body: ColumnStep[];
  /** The most work of one turn, for one particle. */
  work: number;
}

export type Instruction = ColumnStep | Repetition;

const plain = (op: ColumnStep['op'], out: Value, args: readonly Value[]): ColumnStep => ({ op, outs: [out], args });

/** Turns expressions into passes over columns: as few as it can, since each costs a load and a store per particle. */
export class Translator {
  /** What the caller loads, with the constants. */
  readonly inputs: Operation[] = [];
  /** The values that are the same for all particles, and what works them out, once per call. */
  readonly shared = new Set<Value>();
  readonly setUp: ColumnStep[] = [];
  readonly perChunk: Instruction[];
  readonly #uses = new Map<Operation, number>();
  /** What has become part of another operation. */
  readonly #fused = new Set<Operation>();
  readonly #samples = new Map<string, Value[]>();
  readonly #aliases = new Map<Value, Value>();

  constructor(
    results: readonly Operation[],
    isSharedInput: (input: Operation) => boolean,
    private readonly heap: Heap,
    private readonly samplers: Samplers,
  ) {
    const needed = reachable(results);
    for (const expr of [...results, ...needed.flatMap(({ args }) => args)])
      this.#uses.set(expr, (this.#uses.get(expr) ?? 0) + 1);
    for (const expr of needed) {
      const { op, args } = expr;
      if (!args.length && op !== 'age') this.inputs.push(expr);
      const isShared = args.length
        ? args.every((arg) => this.shared.has(arg))
        : op === 'constant' || isSharedInput(expr);
      if (isShared && !NEVER_SHARED.includes(op)) this.shared.add(expr);
    }
    this.perChunk = this.#translate(schedule(results));
  }

  /** The value whose register holds an expression. */
  valueOf(expr: Value): Value {
    return this.#aliases.get(expr) ?? expr;
  }

  #translate(steps: readonly Step[]): Instruction[] {
    const here = new Set(steps);
    const sums = steps.filter((step) => step.op === 'add' && !this.shared.has(step)) as Operation[];
    const fusions = new Map(sums.map((sum) => [sum, this.#fuse(sum, here)]));
    return steps.flatMap((step): Instruction[] => {
      if (step.op === 'loop') {
        for (const exit of step.exits) this.#aliases.set(exit, exit.args[0]);
        const [test, body] = [step.test, step.body].map((part) => this.#translate(part) as ColumnStep[]);
        const variables = [...step.variables].map(([each, next]): LoopVariable => [each, each.args[0], next, {}]);
        return [{ variables, test, condition: step.condition, body, work: mostWorkOf([...step.test, ...step.body]) }];
      }
      if (this.#fused.has(step) || (!step.args.length && step.op !== 'age')) return [];
      const operation = fusions.get(step) ?? this.#operationFor(step);
      if (operation) operation.kind = step.op === 'select' ? 'choice' : step.type === 'boolean' ? 'test' : undefined;
      if (operation && this.shared.has(step)) this.setUp.push(operation);
      return operation && !this.shared.has(step) ? [operation] : [];
    });
  }

  /** Makes one operation of `a * b + c`, or of `a + (b - a) * t`. */
  #fuse(sum: Operation, here: ReadonlySet<Step>): ColumnStep | undefined {
    const isOnlyHere = (expr: Operation, op: ArithmeticOp): boolean =>
      expr.op === op && this.#uses.get(expr) === 1 && here.has(expr) && !this.shared.has(expr);
    const product = sum.args.findLast((arg) => isOnlyHere(arg, 'mul'));
    if (!product) return undefined;
    const other = sum.args[1 - sum.args.indexOf(product)];
    const rise = product.args.find((arg) => isOnlyHere(arg, 'sub') && arg.args[1] === other);
    this.#fused.add(product).add(rise ?? product);
    return rise
      ? plain('lerp', sum, [other, rise.args[0], product.args[1 - product.args.indexOf(rise)]])
      : plain('mulAdd', sum, [...product.args, other]);
  }

  #operationFor(expr: Operation): ColumnStep | undefined {
    const { op, args, value, table } = expr;
    if (op === 'lookup') return plain(() => lookupIn(table!), expr, args);
    if (op === 'blend') return plain(() => blendIn(table!), expr, args);
    if (op === 'age') return plain(op, expr, [EACH_LANE]);
    if (op === 'outlived')
      return plain(args[0].op === 'constant' ? () => outlivedBy(args[0].value) : op, expr, [args[0], EACH_LANE]);
    if (op !== 'noise' && op !== 'obstacles') return plain(op as ArithmeticOp, expr, args);

    const point = op + args.map(({ id }) => id).join();
    const known = this.#samples.get(point);
    const outs = known ?? (op === 'noise' ? [{}, {}, {}] : [{}, {}, {}, {}]);
    this.#samples.set(point, outs);
    this.#aliases.set(expr, outs[value]);
    const sampleIn = op === 'noise' ? noiseIn : obstaclesIn;
    return known
      ? undefined
      : { op: (channels) => sampleIn(this.heap, this.samplers[op]!.address, channels), outs, args };
  }
}
