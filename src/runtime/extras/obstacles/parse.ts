import { MOST_OBSTACLES, type Obstacle } from '../../../plan/obstacle.js';

/** An obstacle, or `[x, y, width, height, radius]`. A list of them may have gaps. */
export type GivenObstacle = Obstacle | readonly number[];
export type GivenObstacles = GivenObstacle | readonly (GivenObstacle | null | undefined)[];

export const RECTANGLES = `up to ${MOST_OBSTACLES} rectangles, each { x, y, width, height, radius } or those numbers in a list`;

function parseObstacle(given: GivenObstacle): Obstacle | undefined {
  const parts = Object(given) as Obstacle;
  const listed = Array.isArray(given) ? (given as number[]) : undefined;
  const [x, y, width, height] = listed ?? [parts.x, parts.y, parts.width, parts.height];
  const corners = [(listed ? listed[4] : parts.radius) ?? 0].flat();
  const isValid = [x, y, width, height, ...corners].every(Number.isFinite) && [1, 4].includes(corners.length);
  if (!isValid || corners.some((corner) => corner < 0)) return undefined;
  return {
    ...{ x: Math.min(x, x + width), y: Math.min(y, y + height), width: Math.abs(width), height: Math.abs(height) },
    radius: corners.length > 1 ? corners : corners[0],
  };
}

/** A copy of the rectangles as they are now. None if any is no rectangle. */
export function parseObstacles(given: unknown): (Obstacle | undefined)[] | undefined {
  const isList = Array.isArray(given) && typeof given[0] !== 'number';
  const all = (isList ? given : [given]) as (GivenObstacle | null | undefined)[];
  const parsed = Array.from(all, (each) => (each == null ? undefined : parseObstacle(each)));
  return all.length <= MOST_OBSTACLES && all.every((each, i) => each == null || parsed[i]) ? parsed : undefined;
}
