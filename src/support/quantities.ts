// Numbers as people type them.
import { describe } from './describe.js';

/** The units that a kind of value takes, each with what one of it is in the plain unit. */
export type Units = Readonly<Record<string, number>>;

export const PIXELS: Units = { px: 1 };
export const SECONDS: Units = { s: 1, ms: 0.001 };
export const DEGREES: Units = { deg: 1, '°': 1, turn: 360, rad: 180 / Math.PI, grad: 0.9 };
export const FACTOR: Units = { '%': 0.01, x: 1, '×': 1 };

const QUANTITY = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(.*)$/;

/** Without what comes along when text is pasted: invisible letters, quotes or brackets around it, and a typographer's minus. */
export const tidy = (text: string): string =>
  text
    .replace(/\p{Cf}/gu, '')
    .replace(/^[\s"'`“”‘’[]+|[\s"'`“”‘’\];]+$/g, '')
    .replace(/[−–]/g, '-');

/**
 * The ways to cut a list into its parts, the usual one first. A comma parts numbers, as in `10,20`. Failing that it is
 * a decimal comma, as in `0,5`, unless it might mark thousands.
 */
export function readingsOf(text: string): string[][] {
  const plain = tidy(text)
    .toLowerCase()
    .replace(/^\((.*)\)$/s, '$1')
    .replace(/(\d)\s+(?=(px|m?s|deg|turn|g?rad)\b|[%°])/g, '$1');
  const withPoints = /[1-9]\d*,\d{3}(?!\d)/.test(plain) ? plain : plain.replace(/(\d),(\d)/g, '$1.$2');
  return [plain, withPoints].map((each) => each.split(/\s*[,;]\s*|\s+/));
}

/** In the plain unit. NaN if it is no finite number, or has another unit. */
export function amountOf(part: string, units: Units = {}): number {
  const [, number, unit] = QUANTITY.exec(part) ?? [];
  const amount = Number(number) * (unit ? units[unit] : 1);
  return Number.isFinite(amount) ? amount : NaN;
}

/** One number, or undefined. */
export function parseAmount(value: unknown, units?: Units): number | undefined {
  const [part = ''] = readingsOf(describe(value)).find(({ length }) => length === 1) ?? [];
  const amount = amountOf(part, units);
  return Number.isNaN(amount) ? undefined : amount;
}

/** Numbers as an attribute writes them, `"1 2"` or `"1,2"`, or as a script does. */
export type Numbers =
  | string
  | number
  | ArrayLike<number | string>
  | Parts<'x' | 'y', 'z' | 'w' | 'width' | 'height'>
  | Parts<'r' | 'g' | 'b', 'a'>;

type Parts<Needed extends string, Optional extends string> = Record<Needed, number | string> &
  Partial<Record<Optional, number | string>>;

/** The keys of the objects that stand for lists, in order. */
const KEYS = ['x', 'y', 'z', 'w', 'width', 'height', 'r', 'g', 'b', 'a'];

/** The ways to read a value as a list. */
function listsIn(value: unknown, keys: readonly string[] = KEYS): string[][] {
  if (typeof value !== 'object' || !value) return readingsOf(describe(value));
  // The `x` and `y` of an event or an image are not the stage's.
  if ('clientX' in value || 'nodeType' in value) return [];
  const parts =
    'length' in value
      ? Array.from(value as ArrayLike<unknown>)
      : keys.flatMap((key) => (value as Record<string, unknown>)[key] ?? []);
  return [parts.map((part) => readingsOf(describe(part))[1].join(' '))];
}

/** The first reading that `parse` takes. */
export function parseList<Result>(
  value: unknown,
  parse: (parts: string[]) => Result | undefined,
  keys?: readonly string[],
): Result | undefined {
  return listsIn(value, keys)
    .map(parse)
    .find((result) => result !== undefined);
}

export function amountsOf(parts: string[], units?: Units): number[] | undefined {
  const amounts = parts.map((part) => amountOf(part, units));
  return amounts.some(Number.isNaN) ? undefined : amounts;
}

export function parseNumber(value: unknown, isValid: (number: number) => boolean, units?: Units): number | undefined {
  const number = parseAmount(value, units);
  return number !== undefined && isValid(number) ? number : undefined;
}
