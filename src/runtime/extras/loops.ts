// Loops in kernels, which few effects have.
import { gatherLoops } from '../../plan/loops.js';
import { MAX_LOOP_TURNS, type LoopParts, type Operation } from '../../plan/operation.js';
import type { Step } from '../../plan/schedule.js';
import type { Instruction, ScalarEvaluator } from '../kernels/scalar-evaluator.js';
import type { ExpressionWriter } from '../kernels/simd/expressions.js';
import { Simd, ValueType } from '../kernels/simd/opcodes.js';
import { mostWorkOf } from '../kernels/work-meter.js';

export const withLoops = (needed: readonly Operation[]): Step[] =>
  gatherLoops(needed).map((step) =>
    step.op === 'loop'
      ? {
          ...step,
          work: MAX_LOOP_TURNS * (mostWorkOf(step.test) + mostWorkOf(step.body) + step.variables.size),
          writeSimd: (writer: ExpressionWriter) => writeSimd(step, writer),
          translateFor: (evaluator: ScalarEvaluator) => translate(step, evaluator),
        }
      : step,
  );

/** Turns until every lane is done. A lane that is done keeps its values. */
function writeSimd({ variables, test, condition, body, exits }: LoopParts, writer: ExpressionWriter): void {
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

function translate(parts: LoopParts, evaluator: ScalarEvaluator): Instruction[] {
  const copy = (to: object, from: object): Instruction => evaluator.instruction('copy', to, [from]);
  const pairs = [...parts.variables];
  // Through places of their own, because one variable's next value may be another's current one.
  const moveOn = [...pairs.map((pair) => copy(pair, pair[1])), ...pairs.map((pair) => copy(pair[0], pair))];
  const [test, turn] = [evaluator.translate(parts.test), [...evaluator.translate(parts.body), ...moveOn]];
  const loop = evaluator.instruction('loop', parts, [parts.condition]);
  loop.run = () => {
    for (let turns = 0; turns < MAX_LOOP_TURNS; turns++) {
      evaluator.run(test);
      if (!evaluator.values[loop.a]) return;
      evaluator.run(turn);
    }
  };
  const exits = parts.exits.map((exit) => copy(exit, exit.args[0]));
  return [...pairs.map(([variable]) => copy(variable, variable.args[0])), loop, ...exits];
}
