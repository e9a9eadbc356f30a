import type { Axis, Direction, GestureDetail, Point, Settings, Transform } from './types.js';

export const STILL: Point = { x: 0, y: 0 };
export const UNMOVED: Transform = { ...STILL, scale: 1, rotation: 0 };

/** A vector on the screen, as content that is turned clockwise by `degrees` sees it. */
export function turned({ x, y }: Point, degrees: number): Point {
  // Rounded, so that quarter turns are exact.
  const [cos, sin] = [Math.cos, Math.sin].map((f) => Math.round(f((degrees * Math.PI) / 180) * 1e12) / 1e12);
  return { x: x * cos + y * sin + 0, y: y * cos - x * sin + 0 };
}

export const distance = (a: Point, b: Point = STILL): number => Math.hypot(a.x - b.x, a.y - b.y);

export function directionOf({ x, y }: Point): Direction | null {
  if (Math.abs(y) > Math.abs(x)) return y < 0 ? 'up' : 'down';
  return x ? (x < 0 ? 'left' : 'right') : null;
}

export const axisOf = (direction: Direction | null): Axis => (direction === 'up' || direction === 'down' ? 'y' : 'x');

export const allows = (axis: Axis | '', direction: Direction | null): boolean => !axis || axis === axisOf(direction);

export function isSwipe(detail: GestureDetail, { axis, swipeDistance, swipeVelocity }: Settings): boolean {
  const { direction, deltaX, deltaY, velocityX, velocityY } = detail;
  const [delta, velocity] = axisOf(direction) === 'x' ? [deltaX, velocityX] : [deltaY, velocityY];
  const isFastEnough = !swipeVelocity || velocity * Math.sign(delta) >= swipeVelocity;
  return direction !== null && allows(axis, direction) && Math.abs(delta) >= swipeDistance && isFastEnough;
}

/** The detail of a movement that was measured on the screen. */
export function describe(
  pointerType: string,
  { x, y }: Point,
  angle: number = 0,
  delta: Point = STILL,
  velocity: Point = STILL,
): GestureDetail {
  const [moved, speed] = [turned(delta, angle), turned(velocity, angle)];
  return {
    pointerType,
    button: 'primary',
    x,
    y,
    deltaX: moved.x,
    deltaY: moved.y,
    moveX: moved.x,
    moveY: moved.y,
    velocityX: speed.x,
    velocityY: speed.y,
    direction: directionOf(moved),
    scale: 1,
    rotation: 0,
    pointers: 0,
    count: 0,
    cancelled: false,
  };
}
