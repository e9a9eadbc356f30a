// Loops in kernels, which few effects have.
import { MAX_LOOP_TURNS, reachable, type Operation } from '../../plan/operation.js';
import type { Step } from '../../plan/schedule.js';
import type { Instruction, ScalarEvaluator } from '../kernels/scalar-evaluator.js';
import type { ExpressionWriter } from '../kernels/simd/expressions.js';
import { Simd, ValueType } from '../kernels/simd/opcodes.js';
import { mostWorkOf } from '../kernels/work-meter.js';

/** Gathers the operations of each loop into one step. What a loop does not change is computed before it. */
export function withLoops(needed: readonly Operation[]): Step[] {
  const inLoop = new Set<Operation>();
  const exitsByLoop = new Map<number, Operation[]>();
  for (const expr of needed) {
    if (expr.op === 'exit') exitsByLoop.set(expr.value, [...(exitsByLoop.get(expr.value) ?? []), expr]);
    else if (expr.op === 'carried' || expr.args.some((arg) => inLoop.has(arg))) inLoop.add(expr);
  }

  return needed.flatMap((expr): Step[] => {
    if (expr.op !== 'exit') return inLoop.has(expr) ? [] : [expr];
    const exits = exitsByLoop.get(expr.value)!;
    return expr === exits[0] ? [new Loop(exits, inLoop)] : [];
  });
}

export class Loop {
  readonly op = 'loop';
  /** Each variable with its next value. */
  readonly variables = new Map<Operation, Operation>();
  /** What `condition` needs, and what else a turn needs. */
  readonly test: Operation[];
  readonly condition: Operation;
  readonly body: Operation[];
  /** The most work that it can take for one particle. */
  readonly work: number;

  /** @param exits Each stands for the last value of its first argument. */
  constructor(
    readonly exits: Operation[],
    inLoop: ReadonlySet<Operation>,
  ) {
    this.condition = exits[0].args[1];
    for (const { args } of exits) for (let i = 2; i < args.length; i += 2) this.variables.set(args[i], args[i + 1]);

    const computed = (expr: Operation): boolean => inLoop.has(expr) && expr.op !== 'carried';
    const workFor = (roots: Iterable<Operation>): Operation[] =>
      reachable(roots, (expr) => (computed(expr) ? expr.args : [])).filter(computed);
    const test = new Set(workFor([this.condition]));
    this.test = [...test];
    this.body = workFor(this.variables.values()).filter((expr) => !test.has(expr));
    this.work = MAX_LOOP_TURNS * (mostWorkOf(this.test) + mostWorkOf(this.body) + this.variables.size);
  }

  /** Turns until every lane is done. A lane that is done keeps its values. */
  writeSimd(writer: ExpressionWriter): void {
    const { variables, test, condition, body, exits } = this;
    const { code, locals, frame } = writer;
    for (const variable of variables.keys()) locals.set(variable, writer.push(variable.args[0]).keep());
    const turnsLeft = code.int(MAX_LOOP_TURNS).keep(ValueType.I32);

    code.repeat(() => {
      for (const expr of test) writer.write(expr);
      frame.pushOccupied();
      const running = writer.push(condition).simd(Simd.And).keep();
      code.get(running).simd(Simd.AnyTrue).leaveUnless();
      for (const expr of body) writer.write(expr);
      // All new values go on the stack before any is set, as one may be another's old value.
      for (const [variable, next] of variables) writer.push(next, variable).get(running).simd(Simd.BitSelect);
      for (const variable of [...variables.keys()].reverse()) code.set(writer.local(variable));
      code.increase(turnsLeft, -1).get(turnsLeft);
    });
    for (const exit of exits) locals.set(exit, writer.local(exit.args[0]));
  }

  translateFor(evaluator: ScalarEvaluator): Instruction[] {
    const copy = (to: object, from: object): Instruction => evaluator.instruction('copy', to, [from]);
    const pairs = [...this.variables];
    // Through places of their own, because one variable's next value may be another's current one.
    const moveOn = [...pairs.map((pair) => copy(pair, pair[1])), ...pairs.map((pair) => copy(pair[0], pair))];
    const [test, turn] = [evaluator.translate(this.test), [...evaluator.translate(this.body), ...moveOn]];
    const loop = evaluator.instruction('loop', this, [this.condition]);
    loop.run = () => {
      for (let turns = 0; turns < MAX_LOOP_TURNS; turns++) {
        evaluator.run(test);
        if (!evaluator.values[loop.a]) return;
        evaluator.run(turn);
      }
    };
    const exits = this.exits.map((exit) => copy(exit, exit.args[0]));
    return [...pairs.map(([variable]) => copy(variable, variable.args[0])), loop, ...exits];
  }
}
