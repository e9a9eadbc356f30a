import type { EffectInstance } from '../../src/sim/instance.js';
import { componentsIn, type PropertyInfo } from '../../src/sim/properties.js';
import { parseNumbers, type Numbers } from '../attribute-values.js';
import { parseColour } from '../css-colour.js';
import { warn } from '../report.js';
import { isSame } from '../settings.js';

/** Keys are `name` or `emitter--name`. */
export type PropertyValues = Readonly<Record<string, Numbers | null | undefined>>;

const PREFIX = 'prop-';
const TAKES = ['a number', '2 numbers', '3 numbers or a CSS colour', '4 numbers'];

/** Case and punctuation do not matter, so `prop-spark-size` finds `Spark_Size`. Nor does the spelling of colour. */
const simplified = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replaceAll('colour', 'color');
const attributeFor = ({ name }: PropertyInfo): string => PREFIX + name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');

export const isPropertyAttribute = (name: string | null): boolean => name?.startsWith(PREFIX) ?? false;

interface Given {
  /** What a warning calls it. */
  label: string;
  key: string;
  text: string;
}

interface Reading {
  text: string;
  /** The last good value, and the properties that it fits. */
  value: readonly number[];
  targets: PropertyInfo[];
}

/** The values of a model's properties, from an element's `prop-*` attributes and its `properties`. */
export class ExposedProperties {
  #readings = new Map<string, Reading>();
  readonly #values = new Map<PropertyInfo, readonly number[]>();

  constructor(
    private readonly element: Element & { properties?: PropertyValues | null },
    private readonly properties: readonly PropertyInfo[],
  ) {}

  /** Returns whether any value is different now. */
  read(): boolean {
    this.#readings = new Map(this.#given().map((given) => [given.label, this.#read(given)]));
    const values = new Map<PropertyInfo, readonly number[]>(
      this.properties.map((each) => [each, [each.default].flat()]),
    );
    for (const { value, targets } of this.#readings.values()) for (const target of targets) values.set(target, value);
    const changed = [...values].filter(([property, value]) => !isSame(value, this.#values.get(property)));
    for (const [property, value] of changed) this.#values.set(property, value);
    return changed.length > 0;
  }

  applyTo(instance: EffectInstance): void {
    for (const [{ name, emitter }, value] of this.#values) instance.setProperty(name, value, emitter);
  }

  /** Later ones win: those for one emitter over those for all, and else the object over the attributes. */
  #given(): Given[] {
    const { element } = this;
    const attributes = element
      .getAttributeNames()
      .filter(isPropertyAttribute)
      .map((label) => ({ label, key: label.slice(PREFIX.length), text: element.getAttribute(label)! }));
    const entries = Object.entries(element.properties ?? {})
      .filter(([, value]) => value != null)
      .map(([key, value]) => ({ label: `properties.${key}`, key, text: String(value) }));
    return [...attributes, ...entries].sort((a, b) => Number(a.key.includes('--')) - Number(b.key.includes('--')));
  }

  #read({ label, key, text }: Given): Reading {
    const last = this.#readings.get(label);
    if (last?.text === text) return last;

    const named = this.#named(key);
    const value = parseNumbers(text) ?? parseColour(text, this.element) ?? [];
    const targets = named.filter(({ type }) => componentsIn(type) === value.length);
    if (targets.length) return { text, value, targets };

    const emittersWith = (name: string): string[] =>
      this.properties.filter((each) => attributeFor(each) === name).map(({ emitter }) => emitter);
    const names = [...new Set(this.properties.map(attributeFor))].map(
      (name) => `${name} (${emittersWith(name).join(', ')})`,
    );
    const valid = `this effect exposes ${names.join(', ') || 'no properties'}`;
    if (named.length)
      warn(this.element, `${label}="${text}" is ignored; it takes ${TAKES[componentsIn(named[0].type) - 1]}; ${valid}`);
    else if (!last) warn(this.element, `${label} is ignored; ${valid}`);
    return { value: [], targets: [], ...last, text };
  }

  #named(key: string): PropertyInfo[] {
    const parts = key.split('--').map(simplified);
    const name = parts.pop();
    return this.properties.filter(
      (property) =>
        simplified(property.name) === name && (!parts.length || simplified(property.emitter) === parts.join('')),
    );
  }
}
