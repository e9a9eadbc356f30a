import { reachable } from '../../plan/operation.js';
import type { Expr } from './expr.js';

/** Rebuilds the roots with some expressions replaced, folding whatever that allows. */
export function rewrite(roots: readonly Expr[], replace: (expr: Expr) => Expr | undefined): Expr[] {
  const rebuilt = new Map<Expr, Expr>();
  const loops = new Map<number, number>();

  function rebuild(expr: Expr): Expr {
    const { graph, op, value } = expr;
    const args = expr.args.map((arg) => rebuilt.get(arg)!);
    // The copy of a loop gets tags of its own, so that it can stand in one kernel with the original.
    if (op === 'carried') return graph.make(op, args, graph.tag());
    if (op === 'exit') {
      if (!loops.has(value)) loops.set(value, graph.tag());
      return graph.make(op, args, loops.get(value));
    }
    return args.every((arg, i) => arg === expr.args[i]) ? expr : graph.make(op, args, value);
  }

  for (const expr of reachable(roots)) rebuilt.set(expr, replace(expr) ?? rebuild(expr));
  return roots.map((root) => rebuilt.get(root)!);
}
