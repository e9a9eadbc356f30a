import type { ArithmeticOp, Op, Type } from '../../plan/operation.js';
import { ARITHMETIC, type Expr, type Graph } from './expr.js';

type Rule = (args: readonly Expr[], value: number) => Expr | undefined;

/** A simpler expression with the same result, if there is one. */
export function fold(graph: Graph, op: Op, type: Type, args: readonly Expr[], value: number): Expr | undefined {
  if (op in ARITHMETIC && args.every((arg) => arg.isConstant)) {
    const result = ARITHMETIC[op as ArithmeticOp](args[0].value, args[1]?.value, args[2]?.value);
    return type === 'boolean' ? graph.boolean(result === 1) : graph.constant(result);
  }
  return RULES[op]?.(args, value);
}

const eitherOrder =
  (rule: (a: Expr, b: Expr) => Expr | undefined): Rule =>
  ([a, b]) =>
    rule(a, b) ?? rule(b, a);

const RULES: Partial<Record<Op, Rule>> = {
  add: eitherOrder((a, b) => (b.is(0) ? a : b.op === 'neg' ? a.sub(b.args[0]) : undefined)),
  sub: ([a, b]) => (b.is(0) ? a : a.is(0) ? b.neg() : b.op === 'neg' ? a.add(b.args[0]) : undefined),
  // x * 0 is not 0 when x is infinite or NaN, but this rule is what strips the third axis from flat effects.
  mul: eitherOrder((a, b) => (b.is(0) ? b : b.is(1) ? a : b.is(-1) ? a.neg() : foldSigns(a, b))),
  div: ([a, b]) => (a.is(0) || b.is(1) ? a : isPowerOfTwo(b) ? a.mul(1 / b.value) : undefined),
  neg: ([a]) => (a.op === 'neg' ? a.args[0] : undefined),
  not: ([a]) => (a.op === 'not' ? a.args[0] : undefined),
  and: eitherOrder((a, b) => (b.is(0) || a === b ? b : b.is(1) ? a : undefined)),
  or: eitherOrder((a, b) => (b.is(1) || a === b ? b : b.is(0) ? a : undefined)),
  less: ([a, b]) =>
    a === b ? a.graph.boolean(false) : b.op === 'age' ? a.graph.make('outlived', [a]) : foldTruthTest(a, b),
  select: ([condition, a, b]) => foldSelect(condition, a, b),
  lookup: ([index], table) => (index.isConstant ? entry(index, table, 0) : undefined),
  blend: ([index, fraction], table) =>
    index.isConstant ? entry(index, table, 0).lerp(entry(index, table, 1), fraction) : undefined,
  exit: ([variable, condition]) => (condition.is(0) ? variable.args[0] : undefined),
};

function foldSigns(a: Expr, b: Expr): Expr | undefined {
  return a.op === 'neg' && b.op === 'neg' ? a.args[0].mul(b.args[0]) : undefined;
}

/** Multiplying by the reciprocal is exact only for these; elsewhere `floor(a / b)` could come out one short. */
function isPowerOfTwo(expr: Expr): boolean {
  return expr.isConstant && Number.isInteger(Math.log2(expr.value));
}

function entry(index: Expr, table: number, ahead: number): Expr {
  const entries = index.graph.tables[table];
  const clamped = Math.max(0, Math.min(Math.trunc(index.value) || 0, entries.length - 1));
  return index.graph.constant(entries[Math.min(clamped + ahead, entries.length - 1)]);
}

/** Undoes `toNumber().toBoolean()`. */
function foldTruthTest(zero: Expr, size: Expr): Expr | undefined {
  if (!zero.is(0) || size.op !== 'abs' || size.args[0].op !== 'select') return undefined;
  const [condition, a, b] = size.args[0].args;
  return a.is(1) && b.is(0) ? condition : undefined;
}

function foldSelect(condition: Expr, a: Expr, b: Expr): Expr | undefined {
  if (condition.isConstant) return condition.value ? a : b;
  if (a === b) return a;
  if (condition.op === 'not') return condition.args[0].select(b, a);
  if (a.op === 'select' && a.args[0] === condition) return condition.select(a.args[1], b);
  if (b.op === 'select' && b.args[0] === condition) return condition.select(a, b.args[2]);
  if (a.type === 'boolean') {
    if (a.is(1) || a === condition) return condition.or(b);
    if (b.is(0) || b === condition) return condition.and(a);
  }
  return condition.op === 'less' ? foldClamp(condition.args[0], condition.args[1], a, b) : undefined;
}

/** Turns `low < high ? a : b` into a minimum or maximum, which is one instruction where a select is four. */
function foldClamp(low: Expr, high: Expr, a: Expr, b: Expr): Expr | undefined {
  if (a === low && b === high) return high.min(low);
  if (a === high && b === low) return low.max(high);
  const isCappedAbove = b.op === 'min' && b.args[0] === low && b.args[1].isConstant;
  return isCappedAbove && a === high && a.isConstant && a.value <= b.args[1].value ? b.max(a) : undefined;
}
