import type { Field } from './effect.js';
import type { Expr } from './expr.js';
import { reachable, rewrite } from './walk.js';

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
  const born = rewrite(stepped, (expr) => (expr.op === 'field' ? fields[expr.value].birth : undefined));

  const merged = new Map<number, Expr>();
  for (let round = 0; round < MERGE_ROUNDS && findStandIns(born, stepped, merged); round++) {
    const all = rewrite([...stepped, ...read], (expr) => (expr.op === 'field' ? merged.get(expr.value) : undefined));
    [stepped, read] = [all.slice(0, fields.length), all.slice(fields.length)];
  }

  const live = reachable(read, (expr) => (expr.op === 'field' ? [stepped[expr.value]] : expr.args));
  const kept = live.filter((expr) => expr.op === 'field').map((expr) => expr.value);
  return { kept, born, stepped, readers: read };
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
