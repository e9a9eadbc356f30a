import type { EffectInstance } from '../src/sim/instance.js';
import { componentsIn, type PropertyInfo } from '../src/sim/properties.js';
import { parseNumbers } from './attribute-values.js';
import { warn } from './report.js';

const PREFIX = 'prop-';

/** Case and punctuation do not matter, so `prop-spark-size` finds `Spark_Size`. */
const simplified = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const attributeFor = ({ name }: PropertyInfo): string => PREFIX + name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');

export const isPropertyAttribute = (name: string | null): boolean => name?.startsWith(PREFIX) ?? false;

interface Reading {
  text: string;
  /** The last good value, and the properties that it fits. */
  value: number[];
  targets: PropertyInfo[];
}

/** Sets a model's properties from an element's `prop-*` attributes. */
export class ExposedProperties {
  #readings = new Map<string, Reading>();

  constructor(
    private readonly element: Element,
    private readonly properties: readonly PropertyInfo[],
  ) {}

  applyTo(instance: EffectInstance): void {
    // Those for one emitter come last, and so win over those for all.
    const names = this.element
      .getAttributeNames()
      .filter(isPropertyAttribute)
      .sort((a, b) => Number(a.includes('--')) - Number(b.includes('--')));
    this.#readings = new Map(names.map((name) => [name, this.#read(name)]));
    const values = new Map(this.properties.map((property) => [property, property.default]));
    for (const { value, targets } of this.#readings.values()) for (const target of targets) values.set(target, value);
    for (const [{ name, emitter }, value] of values) instance.setProperty(name, value, emitter);
  }

  #read(attribute: string): Reading {
    const text = this.element.getAttribute(attribute)!;
    const last = this.#readings.get(attribute);
    if (last?.text === text) return last;

    const named = this.#named(attribute);
    const value = parseNumbers(text) ?? [];
    const targets = named.filter(({ type }) => componentsIn(type) === value.length);
    if (targets.length) return { text, value, targets };

    if (named.length) {
      const count = componentsIn(named[0].type);
      warn(this.element, `${attribute}="${text}" is ignored; it takes ${count > 1 ? `${count} numbers` : 'a number'}`);
    } else if (!last) {
      const valid = this.properties.map((property) => `${attributeFor(property)} (${property.emitter})`).join(', ');
      warn(this.element, `${attribute} is ignored; this effect exposes ${valid || 'no properties'}`);
    }
    return { value: [], targets: [], ...last, text };
  }

  #named(attribute: string): PropertyInfo[] {
    const parts = attribute.slice(PREFIX.length).split('--').map(simplified);
    const name = parts.pop();
    return this.properties.filter(
      (property) =>
        simplified(property.name) === name && (!parts.length || simplified(property.emitter) === parts.join('')),
    );
  }
}
