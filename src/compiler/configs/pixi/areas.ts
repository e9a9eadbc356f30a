// Where Pixi's particles are born.
import type { Setting } from '../setting.js';
import { range, tidy } from '../values.js';
import type { Area } from './parts.js';

const MOST_POINTS = 3000;

export const pointIn = (setting: Setting): [number, number] => [setting.get('x').number(0), setting.get('y').number(0)];

export function rectangle(data: Setting): Area {
  const [[x, y], width, height] = [pointIn(data), data.get('w').number(0), data.get('h').number(0)];
  return {
    shape: width || height ? { type: 'rectangle', width: Math.abs(width), height: Math.abs(height) } : undefined,
    middle: [x + width / 2, y + height / 2],
  };
}

/** It is even in radius, not in area. */
export function torus(data: Setting, inner: number, outer: number, isOutward: boolean): Area {
  return { shape: { type: 'ring', radius: range(Math.abs(inner), Math.abs(outer)) }, middle: pointIn(data), isOutward };
}

/** A list of points, or a list of such lists. */
export function chains(data: Setting): Area {
  const lists = data.items()[0]?.type === 'array' ? data.items() : [data];
  const all = lists.map((list) =>
    list.items().map((point) => pointIn(point).map((part) => tidy(Number(part.toFixed(3))))),
  );
  if (all.flat().length > MOST_POINTS) data.fail(`must have at most ${MOST_POINTS} points`);
  const lines = all.filter((points) => points.some(([x, y]) => x !== points[0][0] || y !== points[0][1]));
  const points = lines.flat();
  if (!lines.length) return { middle: (all.flat()[0] ?? [0, 0]) as Area['middle'] };
  if (points.length === 2)
    return {
      shape: { type: 'line', from: points[0] as Area['middle'], to: points[1] as Area['middle'] },
      middle: [0, 0],
    };
  // Our path stands on its middle.
  const [x, y] = [0, 1]
    .map((axis) => points.map((point) => point[axis]))
    .map((parts) => (Math.min(...parts) + Math.max(...parts)) / 2);
  const d = lines.map((line) => `M${line.map((point) => point.join(' ')).join(' L')}`).join(' ');
  return { shape: { type: 'path', d }, middle: [x, y] };
}
