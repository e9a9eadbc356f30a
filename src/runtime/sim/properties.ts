import type { Property } from '../../compiler/ir/effect.js';
import { describe } from '../../support/describe.js';
import { NeutrinoError } from '../../support/errors.js';
import type { CompiledEmitter } from './compiled-emitter.js';
import type { Pool } from './pools/pool.js';
import { numbersOfList, type ListItem } from './list-items.js';
import { PROPERTY_TYPES, type ListInfo, type PropertyInfo, type PropertyValue } from './property-info.js';
import { Row } from './pools/row.js';
import { asVector, type Vector } from './vector.js';

const unwrapped = (components: number[]): PropertyValue => (components.length === 1 ? components[0] : components);

interface Exposed {
  pool: Pool;
  property: Property;
}

/** Whether it has a name, and no parent particle sets it. */
function isExposed({ name, index }: Property, { link }: CompiledEmitter): boolean {
  return Boolean(name) && !link?.inherits.some(({ property }) => property === index);
}

function describeAll<Info>(
  kinds: readonly CompiledEmitter[],
  infoOf: (property: Property) => Info | undefined,
): (Info & Pick<PropertyInfo, 'name' | 'emitter'>)[] {
  const all = kinds.flatMap((kind) =>
    kind.emitter.properties.flatMap((property) => {
      const info = isExposed(property, kind) && infoOf(property);
      return info ? [{ name: property.name!, emitter: kind.emitter.name, ...info }] : [];
    }),
  );
  // One emitter may stand in several places of the tree.
  return [...new Map(all.map((info) => [JSON.stringify([info.emitter, info.name]), info])).values()];
}

export const describeProperties = (kinds: readonly CompiledEmitter[]): PropertyInfo[] =>
  describeAll(kinds, ({ list, initial }) =>
    list ? undefined : { type: PROPERTY_TYPES[initial.length - 1], default: unwrapped([...initial]) },
  );

export const describeLists = (kinds: readonly CompiledEmitter[]): ListInfo[] => describeAll(kinds, ({ list }) => list);

/** The exposed properties of one instance. */
export class Properties {
  constructor(private readonly pools: readonly Pool[]) {}

  get(name: string, emitter?: string): PropertyValue {
    const [{ pool, property }] = this.#find(name, emitter);
    return unwrapped(property.initial.map((_, i) => pool.rows[Row.Properties + property.index + i]));
  }

  /** Emitters may give one name different types; the value goes to those that it fits. */
  set(name: string, value: number | Vector, emitter?: string): void {
    const components = typeof value === 'number' ? [value] : Array.from(asVector(value) ?? []);
    const named = this.#find(name, emitter);
    const fitting = named.filter(
      ({ property }) => property.initial.length === components.length || (property.hasAlpha && components.length === 4),
    );
    if (!fitting.length || !components.every(Number.isFinite)) {
      const { length } = named[0].property.initial;
      throw new NeutrinoError(
        'bad-argument',
        `property "${name}" takes ${length > 1 ? `${length} finite numbers` : 'a finite number'}, not ${describe(value)}`,
      );
    }
    for (const { pool, property } of fitting) {
      if (property.hasAlpha) pool.setProperty(property.index + 3, 1);
      components.forEach((component, i) => pool.setProperty(property.index + i, component));
    }
  }

  setList(name: string, items: readonly ListItem[], emitter?: string): void {
    for (const { pool, property } of this.#find(name, emitter, true))
      numbersOfList(property, items).forEach((number, i) => pool.setProperty(property.index + i, number));
  }

  setTextureSize(texture: number, size: ArrayLike<number>): void {
    for (const pool of this.pools) {
      const property = pool.kind.emitter.properties.find(({ sizeOf }) => sizeOf === texture);
      for (let side = 0; property && side < 2; side++) pool.setProperty(property.index + side, size[side]);
    }
  }

  reset(name: string, emitter?: string): void {
    for (const { pool, property } of this.#find(name, emitter, 'either')) {
      const { properties } = pool.kind.emitter;
      const alpha = property.hasAlpha ? properties[properties.indexOf(property) + 1].initial : [];
      [...property.initial, ...alpha].forEach((number, i) => pool.setProperty(property.index + i, number));
    }
  }

  #find(name: string, emitter?: string, isList: boolean | 'either' = false): Exposed[] {
    const found: Exposed[] = [];
    for (const pool of this.pools) {
      if (emitter != null && emitter !== pool.kind.emitter.name) continue;
      for (const property of pool.kind.emitter.properties)
        if (property.name === name && isExposed(property, pool.kind)) found.push({ pool, property });
    }
    if (found.length && isList !== 'either' && isList !== Boolean(found[0].property.list))
      throw new NeutrinoError('bad-argument', `property "${name}" is set with ${isList ? 'setProperty' : 'setList'}()`);
    if (found.length) return found;
    const kinds = this.pools.map(({ kind }) => kind);
    const all = [...describeProperties(kinds), ...describeLists(kinds)];
    const known = all.map((info) => `"${info.name}" in "${info.emitter}"`);
    const where = emitter === undefined ? '' : ` in emitter "${describe(emitter)}"`;
    throw new NeutrinoError(
      'bad-argument',
      `there is no property "${describe(name)}"${where}; the effect has ${known.join(', ') || 'none'}`,
    );
  }
}
