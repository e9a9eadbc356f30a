import type { Expr } from '../ir/expr.js';
import type { EmitterSetup } from './emitter-setup.js';
import type { Variables } from './tracing/variables.js';
import { asIndex, asItems, asNumber, List, Native, Slot, Struct, Table } from './tracing/values.js';

const APPEARANCE = ['Md', 'Mc', 'Od', 'Qc'];
/** The oldest exports call the colour `color`. */
const VECTORS = ['Ab', 'Pd', 'Nd', 'gf', 'color'];

/** How a number in a particle is named: `Ab.1` for a part of a vector, `0/_Colour.2` for one in the first sub-emitter. */
export const pathOf = (key: string, part?: number, child?: number): string =>
  `${child === undefined ? '' : `${child}/`}${key}${part === undefined ? '' : `.${part}`}`;

/** The object that hooks know as the particle. */
export class Particle {
  readonly struct: Struct;
  readonly #variables: Variables;
  /** What the particle assigns to each of its sub-emitters. */
  readonly #children: Struct[];

  constructor(variables: Variables, setup: EmitterSetup) {
    const isState = (key: string): boolean => key.startsWith('_');
    this.#variables = variables;
    this.#children = setup.children.map(({ setup: { properties } }) => {
      const child = new Struct(variables.origin(), isState);
      for (const [key, { initial }] of properties)
        if (initial.length > 1) child.slots.set(key, new Slot(variables.list([]), variables.origin()));
      return child;
    });
    this.struct = new Struct(variables.origin(), (key) => isState(key) || APPEARANCE.includes(key)).provide({
      pc: new Native((index) => this.#children[asIndex(index, 'the index of a sub-emitter', this.#children.length)]),
    });
    for (const key of VECTORS) this.struct.slots.set(key, new Slot(variables.list([]), variables.origin()));
  }

  /** The slot of every number that the particle holds, by path. A vector assigned by reference gives one slot two paths. */
  slots(): Map<string, Slot> {
    const found = new Map<string, Slot>();
    const collect = (struct: Struct, child?: number): void => {
      for (const [key, slot] of struct.slots) {
        const value = slot.value instanceof Table ? this.#variables.list(asItems(slot.value, key)) : slot.value;
        if (value instanceof List)
          value.slots.forEach((part, i) => part.value !== undefined && found.set(pathOf(key, i, child), part));
        else if (value !== undefined && !slot.isReadOnly) found.set(pathOf(key, undefined, child), slot);
      }
    };
    collect(this.struct);
    this.#children.forEach(collect);
    return found;
  }

  /** For each of its own numbers, the first path to the same slot. */
  aliases(): Map<string, string> {
    const firstPaths = new Map<Slot, string>();
    const own = [...this.slots()].filter(([path]) => !path.includes('/'));
    for (const [path, slot] of own) if (!firstPaths.has(slot)) firstPaths.set(slot, path);
    return new Map(own.map(([path, slot]) => [path, firstPaths.get(slot)!]));
  }

  /** What its slots hold, as the running hook sees them. */
  values(): Map<string, Expr> {
    return new Map([...this.slots()].map(([path, slot]) => [path, asNumber(this.#variables.read(slot))]));
  }
}
