import { Expr } from '../../ir/expr.js';
import type { Vec } from '../../ir/geometry.js';
import { pick } from '../../ir/tables.js';
import { ExportError } from '../export-error.js';
import type { Variables } from './variables.js';
import { asNumber, List, numbersIn, Slot, Struct, Table, Unreadable, type Numbers, type Value } from './values.js';

/** Hooks fill only vectors, so a list that grows past this is a mistake. */
const MAX_GROWN_LENGTH = 16;

export type Key = string | Expr;

/** The slot of `target[key]`, which is made if need be. Undefined if the format has no such member. */
export function slotOf(target: Value, key: Key): Slot | undefined {
  if (target instanceof Unreadable) throw target.failure;
  if (target instanceof Struct && typeof key === 'string') {
    if (!target.slots.has(key) && target.accepts(key)) target.slots.set(key, new Slot(undefined, target.origin));
    return target.slots.get(key);
  }
  if (target instanceof List && key instanceof Expr && key.isConstant) {
    const mayGrow = !target.isReadOnly && key.value < MAX_GROWN_LENGTH;
    while (mayGrow && target.slots.length <= key.value) target.slots.push(new Slot(undefined, target.origin));
    return target.slots[key.value];
  }
  return undefined;
}

/** A list of constants, or a table, as a table. */
export function asTable(variables: Variables, value: Value): Table {
  if (value instanceof Table) return value;
  const numbers = numbersIn(value);
  if (typeof numbers !== 'object') throw new ExportError('a table of constants is needed here');
  return new Table([numbers], variables.graph.constant(0));
}

/** The arrays that a table may stand for. */
export function arraysOf({ options }: Table): (readonly Numbers[])[] {
  return options.map((option) => {
    if (typeof option === 'number' || !option.length)
      throw new ExportError('this table is not nested as its use needs');
    return option;
  });
}

function indexTable(table: Table, index: Expr): Value {
  const arrays = arraysOf(table);
  if (!index.isConstant && arrays.length > 1) throw new ExportError('only one index into a table may vary');
  const options = index.isConstant ? arrays.map((array) => array[index.value]) : arrays[0];
  const choice = index.isConstant ? table.choice : index;
  if ((options as unknown[]).includes(undefined)) throw new ExportError(`this table has no entry ${index.value}`);
  return options.every((option) => typeof option === 'number') ? pick(options, choice) : new Table(options, choice);
}

export function element(variables: Variables, target: Value, index: Expr): Value {
  if (target instanceof Table || (target instanceof List && !index.isConstant))
    return indexTable(asTable(variables, target), index);
  const slot = slotOf(target, index);
  if (slot) return variables.read(slot);
  throw new ExportError(target instanceof List ? `this vector has no part ${index.value}` : 'a vector is needed here');
}

export function readVector(variables: Variables, source: Value, size: number): Vec {
  return Array.from({ length: size }, (_, i) =>
    asNumber(element(variables, source, variables.graph.constant(i)) ?? variables.unknown()),
  );
}

export function writeVector(variables: Variables, target: Value, parts: Vec): void {
  for (const [i, part] of parts.entries()) {
    const slot = slotOf(target, variables.graph.constant(i));
    if (!slot) throw new ExportError('a vector to write to is needed here');
    variables.write(slot, part);
  }
}
