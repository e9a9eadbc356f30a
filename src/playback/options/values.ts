// Each parser returns undefined for a bad value.
import { quat, vec3 } from 'gl-matrix';
import type { Area } from '../../render/camera.js';
import { describe } from '../../support/describe.js';
import { NeutrinoError } from '../../support/errors.js';
import {
  amountOf,
  DEGREES,
  FACTOR,
  parseAmount,
  PIXELS,
  readingsOf,
  SECONDS,
  type Units,
} from '../../support/quantities.js';

/** Numbers as an attribute writes them, `"1 2"` or `"1,2"`, or as a script does. */
export type Numbers =
  | string
  | number
  | ArrayLike<number | string>
  | Parts<'x' | 'y', 'z' | 'w' | 'width' | 'height'>
  | Parts<'r' | 'g' | 'b', 'a'>;

type Parts<Needed extends string, Optional extends string> = Record<Needed, number | string> &
  Partial<Record<Optional, number | string>>;

/** `x` and `y` are pixels, or where their flag is 1, shares of the stage. All numbers, so that `almostEqual` can compare. */
export type Position = readonly [x: number, y: number, z: number, isXShare: number, isYShare: number];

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

const ACROSS = ['left', 'center', 'right'];
const DOWN = ['top', 'center', 'bottom'];

/** As in CSS: one keyword is enough, and two may come in either order. */
function withoutKeywords(given: string[]): string[] {
  const parts = given.flatMap((part) => part.replace(/centre|middle/g, 'center').split(/(?<=[a-df-z])-/));
  if (parts.length === 1 && /^[a-z]|%$/.test(parts[0])) parts.push('center');
  const isDownFirst = /^(top|bottom)$/.test(parts[0]) || /^(left|right)$/.test(parts[1]);
  if (isDownFirst) parts.splice(0, 2, parts[1], parts[0]);
  return parts.map((part, axis) => {
    const place = [ACROSS, DOWN][axis]?.indexOf(part);
    return place >= 0 ? `${50 * place}%` : part;
  });
}

/** Completes "it takes …". */
export const A_POSITION = '"x y" or "x y z", in pixels or with % for x and y, or keywords such as "left top"';

export function parsePosition(value: unknown): Position | undefined {
  return parseList(
    value,
    (given) => {
      const parts = withoutKeywords(given);
      const isShare = parts.map((part) => Number(part.endsWith('%')));
      const amounts = amountsOf(parts, { ...PIXELS, '%': 1 })?.map((amount, i) => (isShare[i] ? amount / 100 : amount));
      if (!amounts || parts.length < 2 || parts.length > 3 || isShare[2]) return undefined;
      return [amounts[0], amounts[1], amounts[2] ?? 0, isShare[0], isShare[1]];
    },
    ['x', 'y', 'z'],
  );
}

export function resolvePosition(out: Float64Array, [x, y, z, isXShare, isYShare]: Position, area: Area): void {
  out[0] = isXShare ? area.x + x * area.width : x;
  out[1] = isYShare ? area.y + y * area.height : y;
  out[2] = z;
}

/** One factor for all axes, or `x y [z]`. */
export function parseScale(value: unknown): number[] | undefined {
  return parseList(value, (parts) => {
    const factors = amountsOf(parts, FACTOR);
    if (!factors?.length || factors.length > 3) return undefined;
    return factors.length === 1 ? [factors[0], factors[0], factors[0]] : [factors[0], factors[1], factors[2] ?? 1];
  });
}

/** Degrees clockwise, or an axis and degrees. Four numbers that are not text are a quaternion. */
export function parseRotation(value: unknown): ArrayLike<number> | undefined {
  return parseList(value, (parts) => {
    const numbers = amountsOf(parts, DEGREES);
    if (numbers?.length !== 1 && numbers?.length !== 4) return undefined;
    const rotation = new Float64Array(4);
    if (typeof value === 'object' && numbers.length === 4 && amountsOf(parts))
      return quat.length(numbers) ? quat.normalize(rotation, numbers) : undefined;
    const axis = numbers.length === 4 ? numbers.slice(0, 3) : [0, 0, 1];
    return vec3.length(axis)
      ? quat.setAxisAngle(rotation, vec3.normalize(axis, axis), numbers.at(-1)! * (Math.PI / 180))
      : undefined;
  });
}

/** A method's argument. Unlike an attribute's, a bad one throws. */
export function checkSeconds(method: string, given: unknown): number {
  const seconds = typeof given === 'number' ? given : given === null ? 0 : parseAmount(given, SECONDS);
  if (seconds !== undefined && seconds >= 0 && seconds < Infinity) return seconds;
  throw new NeutrinoError('bad-argument', `${method}() takes a number of seconds, 0 or more, not ${describe(given)}`);
}

export function checkPosition(method: string, given: unknown): Position {
  const position = parsePosition(given);
  if (position) return position;
  throw new NeutrinoError('bad-argument', `${method}() takes ${A_POSITION}, not ${describe(given)}`);
}
