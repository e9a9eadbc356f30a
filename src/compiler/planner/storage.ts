import { reachable } from '../../plan/operation.js';
import type { Field } from '../ir/effect.js';
import type { Expr } from '../ir/expr.js';
import { rewrite } from '../ir/rewrite.js';

/** A chain of copies takes a round per link. Real effects need two, and stopping early only costs a column. */
const MERGE_ROUNDS = 4;

export interface Storage {
  /** The fields that need a column, in column order. */
  kept: number[];
  /** By field: its value after the step of birth. */
  born: Expr[];
  /** By field: its value after a later step. Like `readers`, these read only kept fields. */
  stepped: Expr[];
  readers: Expr[];
}

/** Finds the fewest columns that serve the readers: constant fields go, equal ones merge, and unread ones are dropped. */
export function chooseStorage(fields: readonly Field[], readers: readonly Expr[]): Storage {
  let stepped = fields.map((field) => field.step);
  let read = [...readers];
  const born = rewrite(stepped, ({ op, value, graph }) =>
    op === 'field' ? fields[value].birth : op === 'contact' ? graph.constant(0) : undefined,
  );

  const merged = new Map<number, Expr>();
  for (let round = 0; round < MERGE_ROUNDS && findStandIns(born, stepped, merged); round++) {
    const all = rewrite([...stepped, ...read], (expr) => (expr.op === 'field' ? merged.get(expr.value) : undefined));
    [stepped, read] = [all.slice(0, fields.length), all.slice(fields.length)];
  }

  return { kept: fieldsBehind(read, stepped), born, stepped, readers: read };
}

/**
 * Drops the columns that only the look reads, and that follow from the age and the other columns. The look then works
 * them out itself, once per frame. It is the readers from `lookStart` on.
 */
export function deriveLook({ kept, born, stepped, readers }: Storage, lookStart: number): Storage {
  const others = readers.slice(0, lookStart);
  const steps = kept.map((index) => stepped[index]);
  const state = reachable([...others, ...steps]).filter(({ op }) => op === 'field');
  // What follows from a constant birth is folded in float64, which a kernel would not repeat to the last bit.
  const storedAs = new Map(
    state.filter(({ value }) => !born[value].isConstant).map((field) => [stepped[field.value], field]),
  );
  const derivable = new Set<Expr>();
  for (const expr of reachable(steps)) {
    const { op, args } = expr;
    const follows = args.length ? args.every((arg) => derivable.has(arg)) : op === 'age' || op === 'constant';
    if (follows || storedAs.has(expr)) derivable.add(expr);
  }
  const derived = rewrite(steps, (expr) => storedAs.get(expr));
  // A merged field may have differed before the step of birth, and then a newborn needs its column.
  const atBirth = rewrite(derived, ({ op, value }) => (op === 'field' ? born[value] : undefined));
  const look = rewrite(readers.slice(lookStart), (expr) => {
    const column = expr.op === 'field' && !state.includes(expr) ? kept.indexOf(expr.value) : -1;
    return derivable.has(steps[column]) && atBirth[column] === born[expr.value] ? derived[column] : undefined;
  });
  const read = [...others, ...look];
  return { kept: fieldsBehind(read, stepped), born, stepped, readers: read };
}

/** The fields that the readers need, now or after any number of steps. */
function fieldsBehind(readers: readonly Expr[], stepped: readonly Expr[]): number[] {
  const live = reachable(readers, (expr) => (expr.op === 'field' ? [stepped[expr.value]] : expr.args));
  return live.filter((expr) => expr.op === 'field').map((expr) => expr.value);
}

/** Adds to `merged` each field that always equals a constant or an earlier field. Returns whether it found any. */
function findStandIns(born: readonly Expr[], stepped: readonly Expr[], merged: Map<number, Expr>): boolean {
  const before = merged.size;
  const byHistory = new Map<string, Expr>();
  for (const [index, first] of born.entries()) {
    if (merged.has(index)) continue;
    const field = first.graph.input('field', index);
    const isFixed = stepped[index] === field;
    const histories = [`${first.id} ${stepped[index].id}`, ...(isFixed ? [`${first.id} fixed`] : [])];
    const isConstant = first.isConstant && (isFixed || stepped[index] === first);
    const standIn = isConstant ? first : histories.map((history) => byHistory.get(history)).find(Boolean);
    if (standIn) merged.set(index, standIn);
    else for (const history of histories) byHistory.set(history, field);
  }
  return merged.size > before;
}
