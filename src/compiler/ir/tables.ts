import { reachable } from '../../plan/operation.js';
import type { Expr } from './expr.js';

/** Up to this many choices, comparing costs less than reading memory lane by lane. */
export const FEW_CHOICES = 16;

export const lookup = (entries: readonly number[], index: Expr): Expr =>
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
