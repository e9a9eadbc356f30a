// Where Pixi's particles are born.
import type { Setting } from '../setting.js';
import { range, tidy } from '../values.js';
import type { Area } from './parts.js';

type Point = [x: number, y: number];

const MOST_POINTS = 3000;

export const pointIn = (setting: Setting): Point => [setting.get('x').number(0), setting.get('y').number(0)];

export function rectangle(data: Setting): Area {
  const [[x, y], width, height] = [pointIn(data), data.get('w').number(0), data.get('h').number(0)];
  return {
    shape: width || height ? { type: 'rectangle', width: Math.abs(width), height: Math.abs(height) } : undefined,
    middle: [x + width / 2, y + height / 2],
  };
}

/** Pixi spreads particles evenly over the radius and not the area, as our ring with a range of radii does. */
export function torus(data: Setting, inner: number, outer: number, isOutward: boolean): Area {
  return { shape: { type: 'ring', radius: range(Math.abs(inner), Math.abs(outer)) }, middle: pointIn(data), isOutward };
}

const roundedPointIn = (point: Setting): Point => pointIn(point).map((part) => tidy(+part.toFixed(3))) as Point;

/** A list of points, or a list of such lists. */
export function chains(data: Setting): Area {
  const lists = data.items()[0]?.type === 'array' ? data.items() : [data];
  const all = lists.map((list) => list.items().map(roundedPointIn));
  if (all.flat().length > MOST_POINTS) data.fail(`must have at most ${MOST_POINTS} points`);
  const lines = all.filter((points) => points.some(([x, y]) => x !== points[0][0] || y !== points[0][1]));
  const points = lines.flat();
  if (!lines.length) return { middle: all.flat()[0] ?? [0, 0] };
  if (points.length === 2) return { shape: { type: 'line', from: points[0], to: points[1] }, middle: [0, 0] };
  // Our path stands on its middle.
  const [x, y] = [0, 1]
    .map((axis) => points.map((point) => point[axis]))
    .map((parts) => (Math.min(...parts) + Math.max(...parts)) / 2);
  const d = lines.map((line) => `M${line.map((point) => point.join(' ')).join(' L')}`).join(' ');
  return { shape: { type: 'path', d }, middle: [x, y] };
}
