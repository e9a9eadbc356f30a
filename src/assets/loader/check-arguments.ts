// What the loader is given, checked where it comes in. Each option may also be left out or `null`.
import { kindOf, wrongArgument } from '../../support/arguments.js';
import { NeutrinoError } from '../../support/errors.js';

/** What a value must be, and the test for that. */
type Rule = [wanted: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';
const isAddress = (value: unknown): boolean => isText(value) || isText((value as URL).href);
const isObject = (value: unknown): boolean => typeof value === 'object';
const isNumeric = (value: unknown): boolean => /number|string/.test(typeof value) && !Number.isNaN(Number(value));

const ADDRESS: Rule = ['text or a URL', (value) => value === false || isAddress(value)];
const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
const NUMBER: Rule = ['a number', (value) => isNumeric(value) && Number.isFinite(Number(value))];
const CROSS_ORIGIN: Rule = [
  '"anonymous" or "use-credentials"',
  (value) => ['', 'anonymous', 'use-credentials'].includes(value as string),
];

const OF_A_CALL: Record<string, Rule> = {
  signal: ['an AbortSignal', (value) => 'throwIfAborted' in Object(value)],
  onProgress: FUNCTION,
  onItem: FUNCTION,
  concurrency: ['1 or more', (value) => isNumeric(value) && Number(value) >= 1],
  base: ADDRESS,
  crossOrigin: CROSS_ORIGIN,
};

const OF_ANY_ASSET: Record<string, Rule> = {
  src: ADDRESS,
  type: ['the name of an asset type', isText],
  crossOrigin: CROSS_ORIGIN,
};

const CHOICE: Record<string, Rule> = {
  formats: ['endings such as ".ktx2 .png", or a list of them', (value) => !value || [value].flat().every(isText)],
  pixelRatio: NUMBER,
  gpu: ['a list such as detectFormats() gives', Array.isArray],
};

/** By asset type, since a type of the user's may give the same names other meanings. */
const OF_A_TYPE: Partial<Record<string, Record<string, Rule>>> = {
  image: { alpha: ADDRESS },
  texture: { ...CHOICE, alpha: ADDRESS },
  atlas: { ...CHOICE, image: ADDRESS },
  effect: {
    ...CHOICE,
    textureBase: ADDRESS,
    textures: ['an object with textures by name', (value) => isObject(value) && !/Map|URL/.test(kindOf(value))],
  },
  sound: {
    volume: NUMBER,
    pan: NUMBER,
    context: ['an AudioContext', (value) => 'decodeAudioData' in Object(value)],
  },
};

function check(options: object, rules: Record<string, Rule> = {}): void {
  for (const [name, [wanted, holds]] of Object.entries(rules)) {
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined && value !== null && !holds(value)) throw wrongArgument(name, wanted, value);
  }
}

export const checkOptions = (options: object): void => check(options, OF_A_CALL);

export const checkAsset = (asset: object): void => check(asset, OF_ANY_ASSET);

export function checkOptionsOfType(type: string, asset: object): void {
  if (Object.hasOwn(OF_A_TYPE, type)) check(asset, OF_A_TYPE[type]);
}

export function checkType(type?: { name?: unknown; load?: unknown }): void {
  if (!type?.name || !isText(type.name) || typeof type.load !== 'function')
    throw new NeutrinoError('bad-argument', 'an asset type needs a name and a load function');
  check(type, { test: FUNCTION, key: FUNCTION, free: FUNCTION, priority: ['a number', isNumeric] });
}

/** A `Map`, a `Blob` or a `Promise` has no entries of its own, and would load as nothing. */
export function checkMap(assets: unknown): void {
  if (!/^(Object|Module)$/.test(kindOf(assets)))
    throw wrongArgument('what is loaded', 'an asset, or an array or a plain object of them', assets);
}
