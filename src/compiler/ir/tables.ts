import { reachable } from '../../plan/operation.js';
import type { Expr } from './expr.js';

/** Up to this many choices, comparing costs less than reading memory lane by lane. */
const FEW_CHOICES = 16;

const lookup = (entries: readonly number[], index: Expr): Expr =>
  index.graph.make('lookup', [index], index.graph.table(entries));
const outcomesOf = (expr: Expr): readonly Expr[] => (expr.op === 'select' ? expr.args.slice(1) : []);

/** `entries[index]`, with the index clamped. */
export function pick(entries: readonly number[], index: Expr): Expr {
  if (entries.every((entry) => entry === entries[0])) return index.graph.constant(entries[0]);
  const tree = reachable([index], outcomesOf);
  if (tree.length > 2 * FEW_CHOICES || tree.some((expr) => expr.op !== 'select' && !expr.isConstant))
    return lookup(entries, index);

  // The index is a choice among constants, so the same choice can give the entry itself.
  const picked = new Map<Expr, Expr>();
  for (const expr of tree) {
    const [condition, a, b] = expr.args;
    picked.set(expr, expr.isConstant ? lookup(entries, expr) : condition.select(picked.get(a)!, picked.get(b)!));
  }
  return picked.get(index)!;
}

/** Reads `segments[segment]` at a fractional position. Each segment repeats its last entry. */
export function sampleCurve(segments: readonly (readonly number[])[], segment: Expr, position: Expr): Expr {
  if (segments.every((entries) => entries.length === 3 && entries[1] === entries[2])) {
    const [starts, rises] = [segments.map(([from]) => from), segments.map(([from, to]) => to - from)];
    return pick(starts, segment).add(pick(rises, segment).mul(position.min(1)));
  }
  const starts = [0];
  for (const entries of segments.slice(0, -1)) starts.push(starts.at(-1)! + entries.length);
  const inside = position.max(0);
  const whole = inside.floor();
  const { graph } = position;
  return graph.make('blend', [pick(starts, segment).add(whole), inside.sub(whole)], graph.table(segments.flat()));
}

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
