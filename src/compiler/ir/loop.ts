import { reachable } from '../../plan/operation.js';
import { NeutrinoError } from '../../support/errors.js';
import { LIMITS } from '../../support/limits.js';
import type { Expr } from './expr.js';

/** A variable for `closeLoop`, starting at `first`. */
export function loopVariable(first: Expr): Expr {
  return first.graph.make('carried', [first], first.graph.tag());
}

/**
 * The values of the variables after `while (condition) each variable = its next value`.
 * Each result names only the variables that it needs, so unused ones are dead code like any other.
 */
export function closeLoop(condition: Expr, next: ReadonlyMap<Expr, Expr>): Expr[] {
  if (next.size > LIMITS.loopVariables)
    throw new NeutrinoError('limit', `a loop changes more than the limit of ${LIMITS.loopVariables} numbers`);
  const { graph } = condition;
  const loop = graph.tag();
  const follow = (expr: Expr): readonly Expr[] =>
    next.has(expr) ? [next.get(expr)!] : expr.op === 'exit' ? [] : expr.args;
  return [...next.keys()].map((variable) => {
    const needed = reachable([variable, condition], follow).filter((expr) => next.has(expr));
    return graph.make('exit', [variable, condition, ...needed.flatMap((each) => [each, next.get(each)!])], loop);
  });
}
