import type { Expr } from '../../ir/expr.js';
import { FEW_CHOICES, lookup } from '../../ir/tables.js';

/** Turns a large tree of `x < constant` tests into a binary search, because lanes would run every test in the tree. */
export function searchInsteadOfBranching(tree: Expr): Expr {
  if (tree.op !== 'select' || tree.args[0].op !== 'less') return tree;
  const x = tree.args[0].args[0];
  const bounds: number[] = [];
  const outcomes: number[] = [];

  function collect(expr: Expr, low: number, high: number): boolean {
    if (low >= high) return true;
    if (expr.isConstant) {
      bounds.push(high);
      outcomes.push(expr.value);
      return true;
    }
    if (expr.op !== 'select') return false;
    const [{ op, args }, below, above] = expr.args;
    if (op !== 'less' || args[0] !== x || !args[1].isConstant) return false;
    return collect(below, low, Math.min(high, args[1].value)) && collect(above, Math.max(low, args[1].value), high);
  }

  if (!collect(tree, -Infinity, Infinity) || outcomes.length <= FEW_CHOICES) return tree;
  let index = x.graph.constant(0);
  for (let stride = 2 ** Math.floor(Math.log2(outcomes.length)); stride >= 1; stride /= 2) {
    index = x.less(lookup(bounds, index.add(stride - 1))).select(index, index.add(stride));
  }
  return lookup(outcomes, index);
}
