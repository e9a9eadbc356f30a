import { turned } from '../detail.js';
import type { Axis, Point } from '../types.js';
import type { Box, Range } from './types.js';

export const byAxis = <Value>(make: (axis: Axis) => Value): Record<Axis, Value> => ({ x: make('x'), y: make('y') });

export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });

export const clamp = (value: number, [min, max]: Range): number => Math.max(min, Math.min(value, max));

export const sizeOf = ([min, max]: Range): number => max - min;

export const rangeOf = (values: readonly number[]): Range => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), -Infinity),
];

export const boxAround = (points: readonly Point[]): Box => byAxis((axis) => rangeOf(points.map((at) => at[axis])));

export const cornersOf = (box: Box): Point[] => box.y.flatMap((y) => box.x.map((x) => ({ x, y })));

/** Scales a vector, and turns it clockwise. */
export const carried = ({ x, y }: Point, scale: number, degrees: number): Point =>
  turned({ x: x * scale, y: y * scale }, -degrees);

/** The upright box around one that is scaled and turned. */
export const carriedBox = (box: Box, scale: number, degrees: number): Box =>
  boxAround(cornersOf(box).map((corner) => carried(corner, scale, degrees)));
