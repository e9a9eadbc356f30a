import type * as Spec from './types.js';
import { DRAWN_TEXTURES } from './types.js';

/** The part of JSON Schema that the format needs. Both editors and our own validation go by it. */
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
  format?: 'formula' | 'direction' | 'color' | 'tint' | 'tint-over-life' | 'svg-path';
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: false;
  minProperties?: number;
  required?: string[];
  dependencies?: Record<string, string[]>;
  /** Completes "must be …", for what the keywords do not tell a reader. */
  $comment?: string;
}

const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const either = ($comment: string, ...anyOf: Schema[]): Schema => ({ $comment, anyOf });
const oneOf = (...words: readonly string[]): Schema => ({ type: 'string', enum: words });
const list = (items: Schema): Schema => ({ type: 'array', items, minItems: 1 });
const pair = (items: Schema, $comment: string): Schema => ({
  type: 'array',
  items,
  minItems: 2,
  maxItems: 2,
  $comment,
});

function object<T>(title: string, properties: Record<keyof T, Schema>, ...required: (keyof T & string)[]): Schema {
  return { title, type: 'object', properties, required, additionalProperties: false };
}

function keyed(pattern: string, values: Schema, $comment: string): Schema {
  return { type: 'object', patternProperties: { [pattern]: values }, additionalProperties: false, $comment };
}

const scalarOf = (limits: Schema): Schema =>
  either('a number or a formula', { type: 'number', ...limits }, { type: 'string', format: 'formula' });

function randomOf(name: string, what: string, one: Schema, end: Schema = one): Schema {
  const range = pair(end, 'a range [from, to]; to pick from a list, write { "choice": […] }');
  const choice = object<{ choice: unknown }>('Choice', { choice: list(ref(name)) }, 'choice');
  return either(`${what}, a range [from, to] or { "choice": […] }`, one, range, choice);
}

function curveOf(value: Schema): Schema {
  const keys = keyed('^(100(\\.0+)?|\\d{1,2}(\\.\\d+)?)%$', value, 'a share of the life from "0%" to "100%"');
  return either('a list of values, or values by share of the life', list(value), { ...keys, minProperties: 1 });
}

const [scalar, length, random, randomLength] = ['scalar', 'length', 'random', 'randomLength'].map(ref);
const positive = scalarOf({ exclusiveMinimum: 0 });
const share = scalarOf({ minimum: 0, maximum: 1 });
const seconds: Schema = { type: 'number', minimum: 0 };
const count = (maximum: number): Schema => ({ type: 'integer', minimum: 1, maximum });
const words = (maxLength: number): Schema => ({ type: 'string', minLength: 1, maxLength });
const point = pair(scalar, '[x, y]');
const vector = either('a number, a formula or [x, y]', scalar, point);
const emitters = either('an emitter or a list of them', ref('emitter'), { type: 'array', items: ref('emitter') });
const text = { text: words(200), font: words(200) };
const url: Schema = { type: 'string', minLength: 1 };
const centred = { position: point, radius: positive };

const shape = either(
  'an object with a "type"',
  object<Spec.PointShape>('PointShape', { type: oneOf('point') }, 'type'),
  object<Spec.LineShape>('LineShape', { type: oneOf('line'), from: point, to: point }, 'type', 'from', 'to'),
  object<Spec.RoundShape>(
    'RoundShape',
    { type: oneOf('ring', 'disc', 'sphere'), radius: randomLength },
    'type',
    'radius',
  ),
  object<Spec.RectangleShape>(
    'RectangleShape',
    { type: oneOf('rectangle'), width: length, height: length },
    'type',
    'width',
    'height',
  ),
  object<Spec.StageShape>(
    'StageShape',
    { type: oneOf('stage'), edge: oneOf('top', 'right', 'bottom', 'left', 'all'), margin: scalar },
    'type',
  ),
  object<Spec.PathShape>(
    'PathShape',
    { type: oneOf('path'), d: { ...words(100_000), format: 'svg-path' }, size: length },
    'type',
    'd',
  ),
  object<Spec.ImageShape>('ImageShape', { type: oneOf('image'), url, size: length }, 'type', 'url'),
  object<Spec.TextShape>('TextShape', { type: oneOf('text'), ...text, size: length }, 'type', 'text'),
);

const emitter = object<Spec.EmitterSpec>('EmitterSpec', {
  name: words(100),
  rate: length,
  burst: length,
  every: positive,
  spacing: positive,
  delay: seconds,
  duration: { type: 'number', exclusiveMinimum: 0 },
  max: count(4_000_000),
  shape,
  offset: pair(random, '[x, y]'),
  life: randomLength,
  speed: random,
  direction: randomOf(
    'random',
    'degrees, outward, inward, any',
    either('degrees', { type: 'number' }, { type: 'string', format: 'direction' }),
    scalar,
  ),
  spread: length,
  inherit: scalar,
  gravity: vector,
  drag: random,
  wind: vector,
  turbulence: object<Spec.TurbulenceSpec>(
    'TurbulenceSpec',
    { strength: scalar, size: positive, change: scalar },
    'strength',
  ),
  sway: object<Spec.SwaySpec>('SwaySpec', { distance: random, period: randomLength }, 'distance'),
  attractor: object<Spec.AttractorSpec>('AttractorSpec', { strength: scalar, ...centred }, 'strength'),
  vortex: object<Spec.VortexSpec>('VortexSpec', { speed: scalar, ...centred }, 'speed'),
  floor: object<Spec.FloorSpec>('FloorSpec', {
    y: scalar,
    bounce: randomLength,
    friction: share,
    kills: { type: 'boolean' },
  }),
  texture: either(
    'a name such as "dot", { "text": … } or { "url": … }',
    oneOf(...DRAWN_TEXTURES),
    object<Spec.TextSpec>('TextSpec', text, 'text'),
    object<Spec.ImageSpec>('ImageSpec', { url }, 'url'),
  ),
  flipbook: object<Spec.FlipbookSpec>(
    'FlipbookSpec',
    { columns: count(256), rows: count(256), frames: count(65_536), fps: random, start: randomLength },
    'columns',
  ),
  blend: oneOf('normal', 'additive', 'multiply'),
  size: randomLength,
  aspect: randomLength,
  stretch: length,
  angle: random,
  spin: random,
  tumble: random,
  color: ref('color'),
  alpha: randomOf('randomLength', 'a number, a formula', share),
  overLife: object<Spec.OverLifeSpec>('OverLifeSpec', {
    size: curveOf(length),
    alpha: curveOf(length),
    color: curveOf({ type: 'string', format: 'tint-over-life' }),
  }),
  trail: emitters,
  onDeath: emitters,
});

export const DEFINITIONS: Record<string, Schema> = {
  scalar: scalarOf({}),
  length: scalarOf({ minimum: 0 }),
  random: randomOf('random', 'a number, a formula', scalar),
  randomLength: randomOf('randomLength', 'a number, a formula', length),
  color: randomOf('color', 'a colour', { type: 'string', format: 'tint' }),
  emitter: { ...emitter, dependencies: { every: ['burst'] } },
};

export const EFFECT = object<Spec.EffectSpec>(
  'EffectSpec',
  {
    $schema: { type: 'string' },
    version: { type: 'integer', enum: [1] },
    properties: keyed(
      '^(?!(?:width|height|burst)$)\\p{L}[\\p{L}\\p{M}\\p{N}_]*$',
      either('a number or a CSS colour', { type: 'number' }, { type: 'string', format: 'color' }),
      'a name of letters, digits and _, other than width, height and burst',
    ),
    unit: positive,
    presimulate: seconds,
    emitters: list(ref('emitter')),
  },
  'version',
  'emitters',
);
