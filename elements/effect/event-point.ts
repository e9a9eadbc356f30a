import type { GestureDetail, Point } from '../../src/gestures/types.js';

export function centreOf(element: Element): Point {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: left + width / 2, y: top + height / 2 };
}

/** Where an event happened, in client coordinates. Any custom event may say so in `detail.x` and `detail.y`. */
export function pointOf(event: Event): Point | undefined {
  const { detail, clientX, clientY, changedTouches } = event as Partial<MouseEvent & TouchEvent>;
  const given = detail as Partial<Point> | undefined;
  if (Number.isFinite(given?.x) && Number.isFinite(given?.y)) return given as Point;
  if (changedTouches?.length) return { x: changedTouches[0].clientX, y: changedTouches[0].clientY };
  // A click by a key or by `click()` has coordinates that mean nothing.
  const isPointless = event.isTrusted ? event.type === 'click' && !detail : !clientX && !clientY;
  return clientX === undefined || isPointless ? undefined : { x: clientX, y: clientY! };
}

/** The way that a swipe went, in radians clockwise from up. 0 for any other event. */
export function headingOf({ type, detail }: Event & { detail?: Partial<GestureDetail> }): number {
  const { deltaX = 0, deltaY = 0 } = (type.startsWith('swipe') && detail) || {};
  return deltaX || deltaY ? Math.atan2(deltaX, -deltaY) : 0;
}
