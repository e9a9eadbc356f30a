import { centreOf, edgesOf, type Point } from './client-space.js';

/** What effects read of the `detail` of a `<gesture-zone>`'s event. */
export type GestureMove = Record<'x' | 'y' | 'deltaX' | 'deltaY' | 'scale' | 'rotation', number>;

/** An element's centre or, if that is not on the stage, the centre of the part that is. */
export function visibleCentreOf(element: Element, stage: Element | undefined): Point | undefined {
  if (!stage || !element.getClientRects?.().length) return undefined;
  const [own, frame] = [edgesOf(element), edgesOf(stage)];
  const { x, y } = centreOf(own);
  if (x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom) return { x, y };
  const [left, top] = [Math.max(own.left, frame.left), Math.max(own.top, frame.top)];
  const [right, bottom] = [Math.min(own.right, frame.right), Math.min(own.bottom, frame.bottom)];
  return left < right && top < bottom ? centreOf({ left, top, right, bottom }) : undefined;
}

/** Where an event happened, in client coordinates. Any custom event may say so in `detail.x` and `detail.y`. */
export function pointOf(event: Event): Point | undefined {
  const { detail, clientX, clientY, touches, changedTouches } = event as Partial<MouseEvent & TouchEvent>;
  const given = detail as Partial<Point> | undefined;
  if (Number.isFinite(given?.x) && Number.isFinite(given?.y)) return given as Point;
  const touch = event.type === 'touchmove' ? touches?.[0] : changedTouches?.[0];
  if (touch) return { x: touch.clientX, y: touch.clientY };
  // A click by a key or by `click()` has coordinates that mean nothing.
  const isPointless = event.isTrusted ? event.type === 'click' && !detail : !clientX && !clientY;
  return clientX === undefined || isPointless ? undefined : { x: clientX, y: clientY! };
}

/** How far a swipe went, in client coordinates. None for any other event. */
export function swipeOf({ type, detail }: Event & { detail?: Partial<GestureMove> }): Point | undefined {
  const { deltaX = 0, deltaY = 0 } = (type.startsWith('swipe') && detail) || {};
  return deltaX || deltaY ? { x: deltaX, y: deltaY } : undefined;
}

/** Where an element's centre, an event or a touch is, in client coordinates. None for any other value. */
export function clientPointOf(value: unknown): Point | undefined {
  const given = Object(value) as Partial<Element & MouseEvent> & { nativeEvent?: Event };
  if (given.nodeType === Node.ELEMENT_NODE) return centreOf(edgesOf(given as Element));
  if ('preventDefault' in given) return pointOf(given.nativeEvent ?? (given as Event)) ?? clientPointOf(given.target);
  return given.clientX === undefined ? undefined : { x: given.clientX, y: given.clientY! };
}

/** The points that a move went through on its way to `end`. Browsers fire one event per frame, but know of more. */
export function wayOf(event: Event, end: Point): Point[] {
  const events = (event as Partial<PointerEvent>).getCoalescedEvents?.() ?? [];
  return events.length ? events.map(({ clientX: x, clientY: y }) => ({ x, y })) : [end];
}
