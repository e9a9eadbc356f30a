import { allows, describe } from '../../src/gestures/detail.js';
import { completesDoubleTap } from '../../src/gestures/recognisers/double-tap.js';
import type { GestureDetail, GestureEventType } from '../../src/gestures/types.js';
import { dispatchInOrder, GestureEvent } from './gesture-event.js';
import type { ZoneContext } from './zone-context.js';

const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** "=" is the unshifted "+" on many keyboards. */
const SCALES: Partial<Record<string, number>> = { '+': 1.25, '=': 1.25, '-': 0.8 };

/** Turns a key into a gesture at the zone's centre, if the zone itself has focus. Keys that it has no use for stay native. */
export function handleKey({ element, settings, taps }: ZoneContext, event: KeyboardEvent): void {
  const { key, timeStamp } = event;
  const path = event.composedPath();
  if (path[0] !== element || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;

  const { gestures, axis, angle, swipeDistance, swipeVelocity, doubletapDelay } = settings();
  const { left, top, width, height } = element.getBoundingClientRect();
  const centre = { x: left + width / 2, y: top + height / 2 };
  const still = describe('keyboard', centre);
  const [arrow, scale] = [ARROWS[key], SCALES[key]];
  const emit = (type: GestureEventType, detail: GestureDetail): void => {
    event.preventDefault();
    dispatchInOrder(element, new GestureEvent(type, detail, path, event));
  };

  if ((key === 'Enter' || key === ' ') && (gestures.includes('tap') || gestures.includes('doubletap'))) {
    event.preventDefault();
    if (event.repeat) return;
    const count = taps.count({ ...still, start: timeStamp, end: timeStamp }, doubletapDelay);
    if (gestures.includes('tap')) emit('tap', { ...still, count });
    if (gestures.includes('doubletap') && completesDoubleTap(count)) emit('doubletap', { ...still, count });
  } else if (arrow && gestures.includes('swipe')) {
    const [delta, velocity] = [swipeDistance || 1, swipeVelocity].map((size) => ({
      x: arrow[0] * size,
      y: arrow[1] * size,
    }));
    const detail = describe('keyboard', centre, angle, delta, velocity);
    if (!allows(axis, detail.direction)) return;
    emit('swipe', detail);
    emit(`swipe${detail.direction!}`, detail);
  } else if (scale && gestures.includes('pinch')) {
    emit('pinchstart', still);
    emit('pinch', { ...still, scale });
    emit('pinchend', { ...still, scale });
  }
}
