import { componentsIn, type ExposedInfo, type PropertyInfo } from '../../runtime/sim/property-info.js';
import { describe } from '../../support/describe.js';
import { MOST_COLOURS } from '../../support/limits.js';
import { FACTOR, PIXELS } from '../../support/quantities.js';
import { parseColour } from './colours.js';
import { amountsOf, parseList } from '../options/values.js';

const TAKES = ['a number', '2 numbers', '3 numbers or a CSS colour', '4 numbers'];
/** A colour may be a few times brighter than white. From here on, its numbers can only be bytes. */
const LEAST_BYTE = 10;

/** Components, colours, text, or textures as they were given. */
export type Value = number[] | number[][] | string | unknown[];

export interface PropertyReading<Kind = Value> {
  /** None for a bad value. */
  value?: Kind;
  /** Completes a warning about it. */
  problem?: string;
}

/** A property's unit is not known, so of the units only those are taken that change nothing, and shares. */
const UNITS = { ...PIXELS, ...FACTOR, s: 1, deg: 1 };

/** Tells values apart, also those that are too long for a message to show whole. */
export function textOf(value: unknown): string {
  try {
    return JSON.stringify(value) + describe(value);
  } catch {
    return describe(value);
  }
}

/**
 * @param given For a list of colours, its items.
 * @param isJsonEffect In one, three numbers are always a colour, and it has an alpha.
 */
export function readValue(given: unknown, property: ExposedInfo, isJsonEffect: boolean): PropertyReading {
  switch (property.type) {
    case 'colors':
      return readColours(given as unknown[]);
    case 'text':
      if (Array.isArray(given) && given.every((item) => typeof item === 'string')) return { value: given.join(' ') };
      return typeof given === 'string' || typeof given === 'number'
        ? { value: String(given) }
        : { problem: 'is ignored; it takes text' };
    case 'textures':
      return { value: typeof given === 'string' ? given : [given].flat() };
    default:
      return readNumbers(given, property, isJsonEffect);
  }
}

/** The good colours of a list are used. */
function readColours(items: unknown[]): PropertyReading {
  const colours = items.map((item) => readNumbers(item, { name: 'color', type: 'vec3' }, true).value);
  const good = colours.filter((colour) => colour !== undefined);
  const bad = items.filter((_, i) => !colours[i]).map((item) => `"${describe(item)}"`);
  if (!good.length) return { problem: bad.length ? 'is ignored; it takes a list of CSS colours' : undefined };
  const tooMany =
    good.length > MOST_COLOURS ? `has ${good.length} colours, of which ${MOST_COLOURS} are used` : undefined;
  return {
    value: good.slice(0, MOST_COLOURS),
    problem: bad.length ? `is used without ${bad.join(', ')}, which is no CSS colour` : tooMany,
  };
}

function readNumbers(
  given: unknown,
  { name, type }: Pick<PropertyInfo, 'name' | 'type'>,
  isJsonEffect: boolean,
): PropertyReading<number[]> {
  const size = componentsIn(type);
  const isColour = size === 3 && (isJsonEffect || /colou?r|tint/i.test(name));
  const fits = ({ length }: string[]): boolean => length === size || (isColour && length === 4);
  let value = parseList(given, (parts) => (fits(parts) ? amountsOf(parts, UNITS) : undefined));

  if (value && isColour) {
    const brightest = Math.max(...value.slice(0, 3));
    if (brightest > 255) return { problem: 'is ignored; the numbers of a colour go from 0 to 1, or to 255' };
    if (brightest >= LEAST_BYTE) value = value.map((part, i) => (i < 3 || part > 1 ? part / 255 : part));
  } else if (!value && size === 3) {
    const isHex = Number.isInteger(given) && isColour && (given as number) >= 0;
    value = parseColour(isHex ? (given as number).toString(16).padStart(6, '0') : describe(given));
  }
  if (!value) return { problem: `is ignored; it takes ${TAKES[size - 1]}` };
  if (value.length === size || isJsonEffect) return { value };
  return {
    value: value.slice(0, 3),
    problem: value[3] < 1 ? 'is drawn opaque, as this property has no alpha' : undefined,
  };
}
