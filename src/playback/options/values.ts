// Each parser returns undefined for a bad value.

import type { Area } from '../../render/camera.js';
import { describe } from '../../support/describe.js';
import { NeutrinoError } from '../../support/errors.js';
import { amountsOf, DEGREES, FACTOR, parseAmount, parseList, PIXELS, SECONDS } from '../../support/quantities.js';

/** `x` and `y` are pixels, or where their flag is 1, shares of the stage. All numbers, so that `almostEqual` can compare. */
export type Position = readonly [x: number, y: number, z: number, isXShare: number, isYShare: number];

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
    if (typeof value === 'object' && numbers.length === 4 && amountsOf(parts)) return normalised(numbers);
    const axis = normalised(numbers.length === 4 ? numbers.slice(0, 3) : [0, 0, 1]);
    const half = numbers.at(-1)! * (Math.PI / 360);
    return axis && [...axis.map((part) => part * Math.sin(half)), Math.cos(half)];
  });
}

function normalised(vector: number[]): number[] | undefined {
  const length = Math.hypot(...vector);
  return length ? vector.map((part) => part / length) : undefined;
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

/** A quaternion, turned further by that many radians. */
export function turnedAboutZ(rotation: ArrayLike<number>, radians: number): number[] {
  const [x, y, z, w] = Array.from(rotation);
  const [sin, cos] = [Math.sin(radians / 2), Math.cos(radians / 2)];
  return [cos * x - sin * y, cos * y + sin * x, cos * z + sin * w, cos * w - sin * z];
}
