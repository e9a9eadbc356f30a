import type { Function as FunctionNode } from 'acorn';
import { Expr } from '../../ir/expr.js';
import { grouped, LIMITS } from '../../../support/limits.js';
import { ExportError } from '../export-error.js';

/** What the tracer computes with. Numbers and booleans are expressions; all else is known while compiling. */
export type Value = Expr | string | undefined | List | Struct | Table | Closure | Native | Unreadable;

/** When something was made: in which hook (0 for the set-up), and its place in the order of making. */
export interface Origin {
  readonly hook: number;
  readonly serial: number;
}

/** A variable, an element or a property. */
export class Slot {
  /** The hook that last wrote it. */
  hook: number;
  /** The field of the particle that it stands for. */
  field?: number;
  readonly serial: number;

  constructor(
    public value: Value,
    origin: Origin,
    readonly isReadOnly = false,
  ) {
    this.hook = origin.hook;
    this.serial = origin.serial;
  }
}

/** A short array: a vector, or a list of a few things. */
export class List {
  readonly slots: Slot[];

  constructor(
    items: readonly Value[],
    readonly origin: Origin,
    readonly isReadOnly = false,
  ) {
    this.slots = items.map((item) => new Slot(item, origin, isReadOnly));
  }
}

export class Struct {
  readonly slots = new Map<string, Slot>();

  constructor(
    readonly origin: Origin,
    /** Which properties the file may set. Those from `provide` it may only read. */
    readonly accepts: (key: string) => boolean = () => false,
  ) {}

  provide(members: Record<string, Value>): this {
    for (const [key, value] of Object.entries(members)) this.slots.set(key, new Slot(value, this.origin, true));
    return this;
  }

  get(key: string): Value {
    return this.slots.get(key)?.value;
  }
}

export type Numbers = number | readonly Numbers[];

/** Nested arrays of constants. Indexed by a value that varies, it stands for `options[choice]`. */
export class Table {
  constructor(
    readonly options: readonly Numbers[],
    readonly choice: Expr,
  ) {}
}

export class Scope {
  readonly slots = new Map<string, Slot>();

  constructor(
    readonly parent: Scope | undefined,
    readonly self: Value = parent?.self,
  ) {}

  find(name: string): Slot | undefined {
    return this.slots.get(name) ?? this.parent?.find(name);
  }
}

export class Closure {
  constructor(
    readonly node: FunctionNode,
    readonly scope: Scope,
  ) {}
}

/** A function that we provide to the export, in place of the engine's. */
export class Native {
  constructor(readonly call: (...args: Value[]) => Value | void) {}
}

/** A value that is an error to use, but not to have. */
export class Unreadable {
  constructor(readonly failure: ExportError) {}
}

const sizes = new WeakMap<object, number>();

function sizeOf(numbers: Numbers): number {
  if (typeof numbers === 'number') return 1;
  const size = sizes.get(numbers) ?? numbers.reduce<number>((sum, item) => sum + sizeOf(item), 1);
  sizes.set(numbers, size);
  return size;
}

/** The constants in a value as plain arrays, or undefined if it holds anything else. */
export function numbersIn(root: Value): Numbers | undefined {
  // A list may hold another many times over, so a short file can stand for a vast table.
  let entries = 0;
  function read(value: Value, depth: number): Numbers | undefined {
    const table = value instanceof Table && value.choice.isConstant ? value.options[value.choice.value] : undefined;
    if ((entries += sizeOf(table ?? 0)) > LIMITS.tableEntries)
      throw new ExportError(`a table has more than the limit of ${grouped(LIMITS.tableEntries)} entries`, 'limit');
    if (value instanceof Expr) return value.isConstant ? value.value : undefined;
    // No table of the format is deeper, and a list may hold itself.
    if (!(value instanceof List) || depth > 4) return table;
    const items = value.slots.map((slot) => read(slot.value, depth + 1));
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  return read(root, 0);
}

export function asNumber(value: Value): Expr {
  if (value instanceof Unreadable) throw value.failure;
  if (value instanceof Expr) return value.toNumber();
  const found = value === undefined ? 'an unset value' : typeof value === 'string' ? 'text' : 'an object';
  throw new ExportError(`a number is needed here, not ${found}`);
}

/** A number that the file must state outright, and that must pass a test. */
export function asSetting(value: Value, name: string, expected: string, isValid: (value: number) => boolean): number {
  if (value instanceof Expr && value.isConstant && isValid(value.value)) return value.value;
  throw new ExportError(`${name} must be ${expected}`);
}

export const asIndex = (value: Value, name: string, count: number): number =>
  asSetting(value, name, `a whole number below ${count}`, (n) => Number.isInteger(n) && n >= 0 && n < count);

export function asItems(value: Value, name: string): Value[] {
  if (value instanceof Unreadable) throw value.failure;
  if (value instanceof List) return value.slots.map((slot) => slot.value);
  const numbers = numbersIn(value);
  if (value instanceof Table && typeof numbers === 'object' && numbers.every((item) => typeof item === 'number')) {
    return numbers.map((item) => value.choice.graph.constant(item));
  }
  throw new ExportError(`${name} must be a list`);
}

export function asStruct(value: Value, name: string): Struct {
  if (value instanceof Struct) return value;
  throw new ExportError(`${name} must be an object`);
}
