import { NeutrinoError } from '../support/errors.js';
import { grouped, LIMITS } from '../support/limits.js';
import { reachable, type Operation } from './operation.js';

export interface Loop {
  op: 'loop';
  /** Each variable with its next value. */
  variables: Map<Operation, Operation>;
  /** What `condition` needs, and what else a turn needs. */
  test: Operation[];
  condition: Operation;
  body: Operation[];
  /** Each stands for the last value of its first argument. */
  exits: Operation[];
}

export type Step = Operation | Loop;

/** An order in which to compute the results. What a loop does not change is computed before it. */
export function schedule(results: readonly Operation[]): Step[] {
  const needed = reachable(results);
  if (needed.length > LIMITS.operationsPerKernel) {
    const reason = `an emitter takes more than the limit of ${grouped(LIMITS.operationsPerKernel)} operations per particle`;
    throw new NeutrinoError('limit', reason);
  }

  const inLoop = new Set<Operation>();
  const exitsByLoop = new Map<number, Operation[]>();
  for (const expr of needed) {
    if (expr.op === 'exit') exitsByLoop.set(expr.value, [...(exitsByLoop.get(expr.value) ?? []), expr]);
    else if (expr.op === 'carried' || expr.args.some((arg) => inLoop.has(arg))) inLoop.add(expr);
  }

  return needed.flatMap((expr): Step[] => {
    if (expr.op !== 'exit') return inLoop.has(expr) ? [] : [expr];
    const exits = exitsByLoop.get(expr.value)!;
    return expr === exits[0] ? [loopOf(exits, inLoop)] : [];
  });
}

function loopOf(exits: Operation[], inLoop: ReadonlySet<Operation>): Loop {
  const condition = exits[0].args[1];
  const variables = new Map<Operation, Operation>();
  for (const { args } of exits) for (let i = 2; i < args.length; i += 2) variables.set(args[i], args[i + 1]);

  const computed = (expr: Operation): boolean => inLoop.has(expr) && expr.op !== 'carried';
  const workFor = (roots: Iterable<Operation>): Operation[] =>
    reachable(roots, (expr) => (computed(expr) ? expr.args : [])).filter(computed);
  const test = new Set(workFor([condition]));
  return {
    op: 'loop',
    variables,
    test: [...test],
    condition,
    body: workFor(variables.values()).filter((expr) => !test.has(expr)),
    exits,
  };
}
