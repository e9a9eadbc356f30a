// The pieces of JSON Schema that the format's schema is written with.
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
  format?:
    | 'direction'
    | 'life'
    | 'color'
    | 'tint'
    | 'tint-over-life'
    | 'css-color'
    | 'svg-path'
    | 'texture-property'
    | 'places'
    | 'places-property';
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

export function pair(items: Schema, $comment: string): Schema {
  return { ...list(items), minItems: 2, maxItems: 2, $comment };
}

/** `T` is the interface that `title` names, so that the compiler checks the keys against it. */
export function object<T>(title: string, required: (keyof T & string)[], properties: Record<keyof T, Schema>): Schema {
  return { title, type: 'object', properties, required, additionalProperties: false };
}

export function keyed(pattern: string, values: Schema, $comment: string): Schema {
  return { type: 'object', patternProperties: { [pattern]: values }, additionalProperties: false, $comment };
}

export const flag: Schema = { type: 'boolean' };

/** An object whose keys are all optional, so that `true` stands for it. */
export const switchable = (options: Schema): Schema => either('true, false or an object', flag, options);
