import { componentsIn, type ExposedInfo, type PropertyInfo } from '../../plan/properties.js';
import type { Extras } from '../../runtime/sim/extras.js';
import { channelsIn } from '../../support/colours.js';
import { describe } from '../../support/describe.js';
import { MOST_COLOURS } from '../../support/limits.js';
import { amountsOf, FACTOR, parseList, PIXELS } from '../../support/quantities.js';
import { parseColour } from './css-colours.js';

const TAKES = ['a number', '2 numbers', '3 numbers or a CSS colour', '4 numbers'];
const NO_COLOUR = 'is ignored; it takes a CSS colour, or 3 numbers from 0 to 1, or to 255';
/** An export's colour may be a few times brighter than white. From here on, its numbers can only be bytes. */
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

/**
 * @param given For a list of colours, its items.
 * @param isJsonEffect In one, three numbers are always a colour, and it has an alpha.
 * @param extras The model's. Until they have loaded, places have neither a value nor a problem.
 */
export function readValue(
  given: unknown,
  property: ExposedInfo,
  isJsonEffect: boolean,
  { view }: Partial<Extras>,
): PropertyReading {
  switch (property.type) {
    case 'colors':
      return readColours(given as unknown[]);
    case 'text':
      if (Array.isArray(given) && given.every((item) => typeof item === 'string')) return { value: given.join(' ') };
      return typeof given === 'string' || typeof given === 'number'
        ? { value: String(given) }
        : { problem: 'is ignored; it takes text' };
    case 'places':
      return view?.readPlaces(describe(given)) ?? {};
    case 'textures':
      return { value: typeof given === 'string' ? given : [given].flat() };
    case 'vec3':
      return isJsonEffect ? readOneColour(given) : readVector(given, property);
    default:
      return readNumbers(given, componentsIn(property.type));
  }
}

function readOneColour(given: unknown): PropertyReading {
  const value = parseColour(given);
  return { value, problem: value ? undefined : NO_COLOUR };
}

/** The good colours of a list are used. */
function readColours(items: unknown[]): PropertyReading {
  const colours = items.map(parseColour);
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

function readNumbers(given: unknown, size: number): PropertyReading<number[]> {
  const value = parseList(given, (parts) => (parts.length === size ? amountsOf(parts, UNITS) : undefined));
  return { value, problem: value ? undefined : `is ignored; it takes ${TAKES[size - 1]}` };
}

/** An export has no type for colours, so three numbers stay as they are, unless they can only be a colour's bytes. */
function readVector(given: unknown, { name }: PropertyInfo): PropertyReading {
  const numbers = readNumbers(given, 3);
  const isNamedColour = /colou?r|tint/i.test(name);
  if (numbers.value && !(isNamedColour && Math.max(...numbers.value) >= LEAST_BYTE)) return numbers;
  const colour = isNamedColour || (typeof given === 'string' && !channelsIn(given)) ? parseColour(given) : undefined;
  if (!colour) return numbers.value ? { problem: NO_COLOUR } : numbers;
  return {
    value: colour.slice(0, 3),
    problem: colour[3] < 1 ? 'is drawn opaque, as this property has no alpha' : undefined,
  };
}
