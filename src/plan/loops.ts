import { reachable, type LoopParts, type Operation } from './operation.js';

/** Gathers the operations of each loop into one step. What a loop does not change is computed before it. */
export function gatherLoops(needed: readonly Operation[]): (Operation | LoopParts)[] {
  const inLoop = new Set<Operation>();
  const exitsByLoop = new Map<number, Operation[]>();
  for (const expr of needed) {
    if (expr.op === 'exit') exitsByLoop.set(expr.value, [...(exitsByLoop.get(expr.value) ?? []), expr]);
    else if (expr.op === 'carried' || expr.args.some((arg) => inLoop.has(arg))) inLoop.add(expr);
  }

  return needed.flatMap((expr): (Operation | LoopParts)[] => {
    if (expr.op !== 'exit') return inLoop.has(expr) ? [] : [expr];
    const exits = exitsByLoop.get(expr.value)!;
    return expr === exits[0] ? [loopOf(exits, inLoop)] : [];
  });
}

function loopOf(exits: Operation[], inLoop: ReadonlySet<Operation>): LoopParts {
  const condition = exits[0].args[1];
  const variables = new Map<Operation, Operation>();
  for (const { args } of exits) for (let i = 2; i < args.length; i += 2) variables.set(args[i], args[i + 1]);

  const computed = (expr: Operation): boolean => inLoop.has(expr) && expr.op !== 'carried';
  const workFor = (roots: Iterable<Operation>): Operation[] =>
    reachable(roots, (expr) => (computed(expr) ? expr.args : [])).filter(computed);
  const test = new Set(workFor([condition]));
  const body = workFor(variables.values()).filter((expr) => !test.has(expr));
  return { op: 'loop', variables, test: [...test], condition, body, exits };
}
