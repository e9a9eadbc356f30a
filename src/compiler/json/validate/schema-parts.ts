// What the format's schema is written with.
import type { Quantity } from './units.js';

/**
 * The part of JSON Schema that the format needs, and keywords of our own for the other ways to write a value. Our
 * validation goes by it, and the build writes it out for editors.
 */
export interface Schema {
  $ref?: `#/definitions/${string}`;
  /** The interface in types.ts whose comments describe it. */
  title?: string;
  anyOf?: Schema[];
  type?: 'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean';
  enum?: readonly (string | number)[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  minLength?: number;
  maxLength?: number;
  format?: 'direction' | 'life' | 'color' | 'tint' | 'tint-over-life' | 'css-color' | 'svg-path' | 'texture-property';
  /** For a number, which may also be text: what it measures, and whether a formula for it must be constant. */
  quantity?: Quantity;
  isConstant?: true;
  /** What a list is. A range or a point may also be text, a point `{ x, y }`, and a colour is read as its text is. */
  role?: 'range' | 'point' | 'channels';
  /** For a property's value: its schema for each kind, which is told before it is read. */
  kinds?: Record<string, Schema>;
  /** For an object: the text that may stand alone for its first key. */
  shorthand?: RegExp;
  /** Whether formulas in it may use the names of a particle, such as `$pointerDistance`. By default as around it. */
  scope?: 'particle' | 'effect';
  /** A name that only this formula may use. */
  local?: 'own' | 'travel';
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: false;
  minProperties?: number;
  required?: string[];
  /** At least one of these keys is needed. */
  requiresAny?: string[];
  dependencies?: Record<string, string[]>;
  /** Completes "must be …", for what the keywords do not tell a reader. */
  $comment?: string;
}

export const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
export const either = ($comment: string, ...anyOf: Schema[]): Schema => ({ $comment, anyOf });
export const oneOf = (...words: readonly string[]): Schema => ({ type: 'string', enum: words });
export const list = (items: Schema): Schema => ({ type: 'array', items, minItems: 1 });
const pair = (items: Schema, $comment: string): Schema => ({
  type: 'array',
  items,
  minItems: 2,
  maxItems: 2,
  $comment,
});

export function object<T>(
  title: string,
  properties: Record<keyof T, Schema>,
  ...required: (keyof T & string)[]
): Schema {
  return { title, type: 'object', properties, required, additionalProperties: false };
}

export function keyed(pattern: string, values: Schema, $comment: string): Schema {
  return { type: 'object', patternProperties: { [pattern]: values }, additionalProperties: false, $comment };
}

export const scalar = (quantity: Quantity, limits?: Schema): Schema => ({
  type: 'number',
  quantity,
  ...limits,
  $comment: 'a number or a formula',
});

/** Each kind of random value is a definition, since a `choice` holds more of its kind. */
export const RANDOMS: Record<string, Schema> = {};

export function randomOf(name: string, what: string, one: Schema, end: Schema = one): Schema {
  const range: Schema = {
    ...pair(end, 'a range [from, to]; to pick from a list, write { "choice": […] }'),
    role: 'range',
  };
  const choice = object<{ choice: unknown }>('Choice', { choice: list(ref(name)) }, 'choice');
  return either(`${what}, a range [from, to] or { "choice": […] }`, one, range, choice);
}

export function random(quantity: Quantity, limits?: typeof FROM_ZERO): Schema {
  const name = limits ? `${quantity}FromZero` : quantity;
  RANDOMS[name] ??= randomOf(name, 'a number, a formula', scalar(quantity, limits));
  return ref(name);
}

export function colourOf(format: Schema['format']): Schema {
  const channel: Schema = { type: 'number', minimum: 0, maximum: 255 };
  const channels: Schema = {
    ...pair(channel, '[red, green, blue]'),
    minItems: 3,
    maxItems: 4,
    role: 'channels',
    format,
  };
  return either('a colour', { type: 'string', format }, channels);
}

export function curveOf(value: Schema): Schema {
  const keys = keyed('^(100(\\.0+)?|\\d{1,2}(\\.\\d+)?)%$', value, 'a share of the life from "0%" to "100%"');
  return either('a list of values, or values by share of the life', list(value), { ...keys, minProperties: 1 });
}

export const FROM_ZERO = { minimum: 0 };
export const ABOVE_ZERO = { exclusiveMinimum: 0 };
export const length = scalar('length', FROM_ZERO);
export const share = scalar('factor', { minimum: 0, maximum: 1 });
export const constant = (quantity: Quantity, limits?: Schema): Schema => ({
  type: 'number',
  quantity,
  isConstant: true,
  ...limits,
});
export const count = (maximum: number): Schema => constant('count', { type: 'integer', minimum: 1, maximum });
export const words = (maxLength: number): Schema => ({ type: 'string', minLength: 1, maxLength });
export const pointOf = (part: Schema): Schema => ({ ...pair(part, '[x, y]'), role: 'point' });
export const point = pointOf(scalar('length'));
export const vector = (quantity: Quantity): Schema =>
  either('a number, a formula or [x, y]', scalar(quantity), pointOf(scalar(quantity)));
export const flag: Schema = { type: 'boolean' };

/** An object whose keys are all optional, so that `true` stands for it. */
export const switchable = (options: Schema): Schema => either('true, false or an object', flag, options);

export const oneOrMore = (one: Schema): Schema =>
  either('an object or a list of them', one, { type: 'array', items: one });

/** Marks keys whose formulas are worked out for each living particle. */
export const ofEachParticle = <Members extends Record<string, Schema>>(members: Members): Members =>
  Object.fromEntries(
    Object.entries(members).map(([key, schema]) => [key, { ...schema, scope: 'particle' }]),
  ) as Members;

/** For a key within those, whose value all particles share. */
export const ofTheEffect = (schema: Schema): Schema => ({ ...schema, scope: 'effect' });
