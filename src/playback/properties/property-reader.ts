import type { ExposedInfo, TextureItem } from '../../plan/properties.js';
import type { Extras } from '../../runtime/sim/extras.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { describe, textOf } from '../../support/describe.js';
import type { Numbers } from '../../support/quantities.js';
import { coloursIn } from './colour-lists.js';
import { readValue, type Value } from './property-values.js';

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
  readonly options: { readonly properties?: PropertyValues | null | undefined };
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
  /** The value's name in a warning. */
  label: string;
  key: string;
  value: unknown;
}

interface Reading {
  /** None if it is to be read again. */
  text?: string;
  /** The last good value of each property that it names. */
  values: Map<ExposedInfo, Value>;
}

/** Reads the values of a model's properties from `prop-*` attributes and `properties`, and warns of bad ones. */
export class PropertyReader {
  #readings = new Map<string, Reading>();
  readonly #all: readonly ExposedInfo[];
  readonly #isJsonEffect: boolean;
  readonly #extras: Partial<Extras>;

  constructor(
    private readonly host: PropertyHost,
    model: EffectModel,
  ) {
    this.#all = [...model.properties, ...model.lists];
    this.#isJsonEffect = model.texturesAre === 'urls';
    this.#extras = model.shared.extras;
  }

  read(duration?: number | 'auto'): Map<ExposedInfo, Value> {
    this.#readings = new Map(this.#given(duration).map((given) => [given.label, this.#read(given)]));
    this.host.colours?.dropUnused();
    return new Map([...this.#readings.values()].flatMap(({ values }) => [...values]));
  }

  /** Later ones win: those for one emitter over those for all, and else the object over the attributes. */
  #given(duration?: number | 'auto'): Given[] {
    const attributes = (this.host.propertyAttributes?.() ?? []).map(([label, value]) => ({
      label,
      key: label.slice(PREFIX.length),
      value,
    }));
    const entries = this.#entries()
      .filter(([, value]) => value != null)
      .map(([key, value]) => ({ label: `properties.${key}`, key, value }));
    // An effect with a length of its own would else stop before the time that is asked of it.
    const hasLength = typeof duration === 'number' && duration < Infinity && this.#named('duration').length > 0;
    const lengths = hasLength && this.#isJsonEffect ? [{ label: 'duration', key: 'duration', value: duration }] : [];
    // Every emitter of a JSON effect has all its properties. Off a page, a colour with no fallback gives a warning.
    const defaults = this.#all.flatMap(({ name, emitter, css }) =>
      css && emitter === this.#all[0].emitter && (this.host.colours || !css.hasFallback)
        ? { label: name, key: name, value: css.value }
        : [],
    );
    return [...defaults, ...lengths, ...attributes, ...entries].sort(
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

    const readings = named.map((property) => readValue(resolved, property, this.#isJsonEffect, this.#extras));
    const values = new Map(readings.flatMap(({ value }, i) => (value === undefined ? [] : [[named[i], value]])));
    // Emitters may give one name different types. It is enough that the value fits one.
    const { problem } = readings.find(({ value }) => value) ?? readings[0] ?? {};
    if (problem) this.host.warn(`${label}="${describe(given)}" ${problem}; ${this.#listing()}`);
    else if (!named.length && !last) this.host.warn(`${label} is ignored; ${this.#listing()}`);
    return { text: values.size || problem ? text : undefined, values: values.size ? values : (last?.values ?? values) };
  }

  /** With the colours that depend on the page as they are now. */
  #resolved(given: unknown, property?: ExposedInfo): unknown {
    const resolve = (value: unknown): unknown =>
      typeof value === 'string' ? (this.host.colours?.resolve(value) ?? value) : value;
    if (property?.type === 'colors') return coloursIn(given).map(resolve);
    return property?.type === 'text' || property?.type === 'textures' ? given : resolve(given);
  }

  #listing(): string {
    const properties = this.#all;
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
      this.#all.filter(
        (property) =>
          simplified(property.name) === wanted && (!parts.length || simplified(property.emitter) === parts.join('')),
      );
    // One colour is a list too.
    return name === 'color' && !called(name).length
      ? called('colors').filter(({ type }) => type === 'colors')
      : called(name);
  }
}
