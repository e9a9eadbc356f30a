import { Expr, type Graph } from '../../ir/expr.js';
import { closeLoop, loopVariable } from '../../ir/loop.js';
import { ExportError, unsupportedAt } from '../export-error.js';
import { asNumber, List, Slot, Unreadable, type Origin, type Value } from './values.js';

/** A read of something that the running hook had not set. A `pending` input stands for it until all hooks are known. */
export interface UnsetRead {
  slot?: Slot;
  /** The hook that read it, and where. */
  hook: number;
  offset: number;
}

type Writes = Map<Slot, Value>;

/** A traced hook's number, and what it left in the slots that it wrote. */
export type HookRun = { hook: number; left: Writes };

/** The variables of a traced program. It turns branches into selects, and loops into loop expressions. */
export class Variables {
  readonly unsetReads: UnsetRead[] = [];
  /** Where in the text the tracer stands. */
  offset = 0;
  /** Whether slots that stand for fields read as the particle's stored state. */
  readsFields = false;
  /** Where the loop starts that the tracer is in, if any. */
  loopOffset?: number;
  #hook = 0;
  #hooksBegun = 0;
  #serial = 0;
  /** The slots that the running hook has made or written. */
  #touched: Slot[] = [];
  /** What the innermost branch or loop has overwritten. */
  #undo?: Map<Slot, { value: Value; hook: number }>;

  constructor(readonly graph: Graph) {}

  origin(): Origin {
    return { hook: this.#hook, serial: this.#serial++ };
  }

  list(items: readonly Value[]): List {
    const list = new List(items, this.origin());
    if (this.#hook) for (const slot of list.slots) this.#touched.push(slot);
    return list;
  }

  runHook(trace: () => void): HookRun {
    const hook = (this.#hook = ++this.#hooksBegun);
    this.#touched = [];
    trace();
    this.#hook = 0;
    const written = this.#touched.filter((slot) => slot.hook === hook);
    return { hook, left: new Map(written.map((slot) => [slot, slot.value])) };
  }

  read(slot: Slot): Value {
    const { value } = slot;
    if (slot.isReadOnly || slot.hook === this.#hook || !(value === undefined || value instanceof Expr)) return value;
    return this.readsFields && slot.field !== undefined ? this.graph.input('field', slot.field) : this.unknown(slot);
  }

  /** A number that the running hook has not set: what other hooks leave in a slot, or else nothing at all. */
  unknown(slot?: Slot): Expr {
    return this.graph.input('pending', this.unsetReads.push({ slot, hook: this.#hook, offset: this.offset }) - 1);
  }

  write(slot: Slot, value: Value): void {
    if (slot.isReadOnly) throw new ExportError('an effect may read this, but not change it');
    if (this.#undo && !this.#undo.has(slot)) this.#undo.set(slot, { value: slot.value, hook: slot.hook });
    if (slot.hook !== this.#hook) this.#touched.push(slot);
    slot.value = value;
    slot.hook = this.#hook;
  }

  branch(condition: Expr, whenTrue: () => Value | void, whenFalse: () => Value | void): Value {
    if (condition.isConstant) return (condition.value ? whenTrue() : whenFalse()) as Value;
    const start = this.#serial;
    const [a, wroteA] = this.#attempt(whenTrue);
    const [b, wroteB] = this.#attempt(whenFalse);
    const after = (writes: Writes, slot: Slot): Value => (writes.has(slot) ? writes.get(slot) : this.read(slot));
    // Numbers go first, because merging two vectors reads their parts.
    const isVector = (slot: Slot): number => Number((wroteA.get(slot) ?? wroteB.get(slot)) instanceof List);
    for (const slot of [...new Set([...wroteA.keys(), ...wroteB.keys()])].sort((x, y) => isVector(x) - isVector(y))) {
      this.write(slot, this.#merge(condition, after(wroteA, slot), after(wroteB, slot), start));
    }
    return this.#merge(condition, a as Value, b as Value, start);
  }

  /** Traces the body with ever more slots as loop variables, until it writes no others. */
  loop(test: () => Expr, body: () => void): void {
    const { offset } = this;
    if (this.loopOffset !== undefined) throw new ExportError('a loop inside a loop cannot be compiled');
    this.loopOffset = offset;
    const start = this.#serial;
    const outer = (writes: Writes): Slot[] => [...writes.keys()].filter((slot) => slot.serial < start);
    const asVariable = (value: Value): Expr => {
      if (value !== undefined && !(value instanceof Expr))
        throw unsupportedAt(offset, 'a loop may change numbers, but not replace whole vectors');
      return value?.toNumber() ?? this.unknown();
    };

    for (let slots: Slot[] = []; ;) {
      const variables = slots.map((slot) => loopVariable(asVariable(this.read(slot))));
      const [condition, wrote] = this.#attempt(() => {
        for (const [i, slot] of slots.entries()) this.write(slot, variables[i]);
        const [result, wroteInTest] = this.#attempt(test);
        if (outer(wroteInTest).length) throw unsupportedAt(offset, "a loop's condition may not change anything");
        body();
        return result;
      });
      if (outer(wrote).length === slots.length) {
        const last = closeLoop(condition, new Map(slots.map((slot, i) => [variables[i], asVariable(wrote.get(slot))])));
        for (const [i, slot] of slots.entries()) this.write(slot, last[i]);
        break;
      }
      slots = outer(wrote);
    }
    this.loopOffset = undefined;
  }

  /** Traces something, then takes back its writes and returns them. */
  #attempt<T>(trace: () => T): [T, Writes] {
    const enclosing = this.#undo;
    const undo = (this.#undo = new Map<Slot, { value: Value; hook: number }>());
    const result = trace();
    this.#undo = enclosing;
    const writes: Writes = new Map();
    for (const [slot, before] of undo) {
      writes.set(slot, slot.value);
      Object.assign(slot, before);
    }
    return [result, writes];
  }

  /** @param start The serial at which the branch began. */
  #merge(condition: Expr, whenTrue: Value, whenFalse: Value, start: number): Value {
    // An unset value is false in a test, and NaN in a sum.
    const unset = (other: Value): Value =>
      other instanceof Expr ? (other.type === 'boolean' ? this.graph.boolean(false) : this.graph.constant(NaN)) : other;
    const [a, b] = [whenTrue ?? unset(whenFalse), whenFalse ?? unset(whenTrue)];
    if (a === b) return a;
    if (a instanceof Expr && b instanceof Expr)
      return a.type === b.type ? condition.select(a, b) : condition.select(asNumber(a), asNumber(b));
    if (a instanceof List && b instanceof List) {
      const part = (list: List, i: number): Value => list.slots[i] && this.read(list.slots[i]);
      const length = Math.max(a.slots.length, b.slots.length);
      const parts = Array.from({ length }, (_, i) => this.#merge(condition, part(a, i), part(b, i), start));
      // A choice between two existing vectors is a copy, so a write to it would not reach them.
      const isCopy = a.origin.serial < start && b.origin.serial < start;
      return isCopy ? new List(parts, this.origin(), true) : this.list(parts);
    }
    return new Unreadable(unsupportedAt(this.offset, 'only numbers and vectors may depend on a condition'));
  }
}
