import type { ExposedInfo, ListInfo, TextureItem } from '../../plan/properties.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import type { TextureShape } from '../../runtime/sim/properties.js';
import type { Simulation } from '../../runtime/sim/simulation.js';
import { describe } from '../../support/describe.js';
import type { Numbers } from '../../support/quantities.js';
import { isSame } from '../options/settings.js';
import { coloursIn } from './colour-lists.js';
import { readValue, textOf, type Value } from './property-values.js';

/** Keys are `name` or `emitter--name`. */
export type PropertyValues = Readonly<Record<string, Numbers | readonly (Numbers | TextureItem)[] | null | undefined>>;

const PREFIX = 'prop-';

/** Case and punctuation do not matter, so `prop-spark-size` finds `Spark_Size`. Nor does the spelling of colour. */
const simplified = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replaceAll('colour', 'color');
const attributeFor = ({ name }: ExposedInfo): string => PREFIX + name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');

export const isPropertyAttribute = (name: string | null): boolean => name?.startsWith(PREFIX) ?? false;

/** Where the values of exposed properties come from. */
export interface PropertyHost {
  readonly options: { readonly properties?: PropertyValues | null };
  /** The names and values of its `prop-*` attributes, if it is an element. */
  propertyAttributes?(): [name: string, text: string][];
  /** For colours that depend on a page. */
  readonly colours?: {
    /** Gives such a colour as it is now, and any other text as it is. */
    resolve(text: string): string;
    dropUnused(): void;
  };
  warn(message: string): void;
}

interface Given {
  /** What a warning calls it. */
  label: string;
  key: string;
  value: unknown;
}

interface Reading {
  text: string;
  /** The last good value of each property that it names. */
  values: Map<ExposedInfo, Value>;
}

/** The values of a model's properties, from `prop-*` attributes and `properties`. */
export class ExposedProperties {
  /** What the textures of each list are like. Whoever loads them sets this. */
  readonly shapes = new Map<ListInfo, readonly TextureShape[]>();
  /** The width and height of the model's textures, by index. Whoever loads them sets this. */
  textureSizes: readonly (readonly number[] | undefined)[] = [];
  #readings = new Map<string, Reading>();
  /** Those that are given. */
  #values = new Map<ExposedInfo, Value>();
  readonly all: readonly ExposedInfo[];
  readonly #isJsonEffect: boolean;

  constructor(
    private readonly host: PropertyHost,
    readonly model: EffectModel,
    private readonly settings: { readonly duration?: number | 'auto' },
  ) {
    this.all = [...model.properties, ...model.lists];
    this.#isJsonEffect = model.texturesAre === 'urls';
  }

  /** Whether any text or textures property has items. */
  get namesTextures(): boolean {
    return this.model.lists.some((list) => list.type !== 'colors' && (this.valueOf(list) ?? list.default).length > 0);
  }

  /** Returns whether any value is different now. */
  read(): boolean {
    this.#readings = new Map(this.#given().map((given) => [given.label, this.#read(given)]));
    this.host.colours?.dropUnused();
    const before = this.#values;
    this.#values = new Map([...this.#readings.values()].flatMap(({ values }) => [...values]));
    const isUnchanged = (property: ExposedInfo): boolean => {
      const [old, now] = [before.get(property), this.#values.get(property)];
      if (this.model.lists.includes(property as ListInfo)) return textOf(old) === textOf(now);
      if (!old || !now || !isSame(old, now)) return old === now;
      // It stays as it was, so that small changes add up.
      this.#values.set(property, old);
      return true;
    };
    return this.all.filter(isUnchanged).length < this.all.length;
  }

  /** None if it is not given. */
  valueOf(property: ExposedInfo): Value | undefined {
    return this.#values.get(property);
  }

  applyTo({ properties }: Simulation): void {
    this.textureSizes.forEach((size, texture) => size && properties.setTextureSize(texture, size));
    for (const property of this.all) {
      const { name, emitter, type } = property;
      const value = this.#values.get(property);
      if (type === 'text' || type === 'textures') properties.setList(name, this.shapes.get(property) ?? [], emitter);
      else if (value === undefined) properties.reset(name, emitter);
      else if (type === 'colors') properties.setList(name, value as number[][], emitter);
      else properties.set(name, value as number[], emitter);
    }
  }

  /** Later ones win: those for one emitter over those for all, and else the object over the attributes. */
  #given(): Given[] {
    const attributes = (this.host.propertyAttributes?.() ?? []).map(([label, value]) => ({
      label,
      key: label.slice(PREFIX.length),
      value,
    }));
    const entries = this.#entries()
      .filter(([, value]) => value != null)
      .map(([key, value]) => ({ label: `properties.${key}`, key, value }));
    const { duration } = this.settings;
    // An effect with a length of its own would else stop before the time that is asked of it.
    const hasLength = typeof duration === 'number' && duration < Infinity && this.#named('duration').length > 0;
    const lengths = hasLength && this.#isJsonEffect ? [{ label: 'duration', key: 'duration', value: duration }] : [];
    return [...lengths, ...attributes, ...entries].sort(
      (a, b) => Number(a.key.includes('--')) - Number(b.key.includes('--')),
    );
  }

  #entries(): [string, unknown][] {
    const given: unknown = this.host.options.properties ?? {};
    if (given instanceof Map) return [...given].map(([key, value]) => [describe(key), value]);
    // Anything else is read as one property that does not exist, which gives one warning.
    return typeof given === 'object' && !Array.isArray(given) ? Object.entries(given!) : [[describe(given), '']];
  }

  #read({ label, key, value: given }: Given): Reading {
    const named = this.#named(key);
    const resolved = this.#resolved(given, named[0]);
    const [text, last] = [textOf(resolved), this.#readings.get(label)];
    if (last?.text === text) return last;

    const readings = named.map((property) => readValue(resolved, property, this.#isJsonEffect));
    const values = new Map(readings.flatMap(({ value }, i) => (value === undefined ? [] : [[named[i], value]])));
    // Emitters may give one name different types. It is enough that the value fits one.
    const { problem } = readings.find(({ value }) => value) ?? readings[0] ?? {};
    if (problem) this.host.warn(`${label}="${describe(given)}" ${problem}; ${this.#listing()}`);
    else if (!named.length && !last) this.host.warn(`${label} is ignored; ${this.#listing()}`);
    return { text, values: values.size ? values : (last?.values ?? values) };
  }

  /** With the colours that depend on the page as they are now. */
  #resolved(given: unknown, property?: ExposedInfo): unknown {
    const resolve = (value: unknown): unknown =>
      typeof value === 'string' ? (this.host.colours?.resolve(value) ?? value) : value;
    if (property?.type === 'colors') return coloursIn(given).map(resolve);
    return property?.type === 'text' || property?.type === 'textures' ? given : resolve(given);
  }

  #listing(): string {
    const properties = this.all;
    const labelOf = this.host.propertyAttributes ? attributeFor : ({ name }: ExposedInfo): string => name;
    const emittersWith = (label: string): string[] =>
      properties.filter((each) => labelOf(each) === label).map(({ emitter }) => emitter);
    const labels = [...new Set(properties.map(labelOf))].map((label) => `${label} (${emittersWith(label).join(', ')})`);
    return `this effect exposes ${labels.join(', ') || 'no properties'}`;
  }

  #named(key: string): ExposedInfo[] {
    const parts = key.split('--').map(simplified);
    const name = parts.pop();
    const called = (wanted?: string): ExposedInfo[] =>
      this.all.filter(
        (property) =>
          simplified(property.name) === wanted && (!parts.length || simplified(property.emitter) === parts.join('')),
      );
    // One colour is a list too.
    return name === 'color' && !called(name).length
      ? called('colors').filter(({ type }) => type === 'colors')
      : called(name);
  }
}
