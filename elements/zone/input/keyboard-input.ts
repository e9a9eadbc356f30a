import { allows, describe } from '../../../src/gestures/detail.js';
import type { GestureDetail, GestureEventType, Point } from '../../../src/gestures/types.js';
import { tapFor } from './click-input.js';
import { isField, middleOf } from '../native/native-behaviour.js';
import { isElement, matchOn, mayStartOn } from '../paths.js';
import { drags, isWindow, lists, type ZoneContext } from '../zone-context.js';

const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** "=" is the unshifted "+" on many keyboards. */
const SCALES: Partial<Record<string, number>> = { '+': 1.25, '=': 1.25, '-': 0.8 };
const TURNS: Partial<Record<string, number>> = { '[': -15, ']': 15 };
/** These answer a key with a click, which is then the tap. */
const CLICKED_BY_KEYS = 'button,input,summary,a[href]';

/** Turns a key into a gesture, if the zone itself or a handle has focus. Keys that it has no use for stay native. */
export function handleKey(zone: ZoneContext, event: KeyboardEvent): void {
  const { element } = zone;
  const settings = zone.settings();
  const { axis, angle, swipeDistance, swipeVelocity, handle } = settings;
  const { key } = event;
  const path = event.composedPath();
  const [target] = path;
  // With nothing in focus, a page's keys go to its body.
  const isOwn = target === element || (element.matches('html') && target === element.ownerDocument.body);
  const isOnHandle = handle && matchOn(path, element, handle) === target && mayStartOn(zone, path);
  if (!(isOwn || isOnHandle) || !isElement(target) || isField(target)) return;
  // Some keyboards make the brackets with AltGr, which shows as Ctrl and Alt.
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  if (event.defaultPrevented || isShortcut) return;

  const [arrow, scale, rotation] = [ARROWS[key], SCALES[key], TURNS[key]];
  const isPage = element.matches('html,body');
  const emit = (type: GestureEventType, detail: GestureDetail): void => {
    // A whole page keeps its scrolling.
    if (!(isPage && arrow?.[1])) event.preventDefault();
    zone.emit(type, detail, path, event);
  };
  const step = (gesture: 'pinch' | 'rotate', change: Partial<GestureDetail>): void => {
    const still = describe('keyboard', middleOf(element));
    emit(`${gesture}start`, still);
    emit(gesture, { ...still, ...change });
    emit(`${gesture}end`, { ...still, ...change });
  };

  if ((key === 'Enter' || key === ' ') && lists(settings, 'tap', 'doubletap')) {
    if (isPage || target.matches(CLICKED_BY_KEYS)) return;
    event.preventDefault();
    if (!event.repeat) tapFor(zone, event, 'keyboard', middleOf(element));
  } else if (arrow && drags(settings)) {
    // Where the zone is a window on its content, an arrow says where to look, as it does in a scroller.
    const way = isWindow(settings) ? -1 : 1;
    const along = (size: number): Point => ({ x: way * arrow[0] * size, y: way * arrow[1] * size });
    const detail = describe('keyboard', middleOf(element), angle, along(swipeDistance || 1), along(swipeVelocity));
    if (!allows(axis, detail.direction)) return;
    const unmoved = { ...detail, moveX: 0, moveY: 0 };
    const pans = lists(settings, 'pan');
    if (pans) emit('panstart', unmoved);
    if (pans) emit('panmove', detail);
    if (lists(settings, 'swipe'))
      for (const type of ['swipe', `swipe${detail.direction!}`] as const) emit(type, detail);
    if (pans) emit('panend', unmoved);
  } else if (scale && lists(settings, 'pinch')) step('pinch', { scale });
  else if (rotation && lists(settings, 'rotate')) step('rotate', { rotation });
}
