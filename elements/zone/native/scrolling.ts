// Directions here are those of the finger, which are opposite to those of the scrolling.
import type { Direction } from '../../../src/gestures/types.js';
import { windowOf } from '../../../src/page/flat-tree.js';
import { styleOf } from './native-behaviour.js';

export const DIRECTIONS: readonly Direction[] = ['left', 'right', 'up', 'down'];
const PANS = { left: /pan-(x|right)/, right: /pan-(x|left)/, up: /pan-(y|down)/, down: /pan-(y|up)/ };

/** Whether a `touch-action` lets the browser scroll for a finger that sets out that way. */
export const allowsScrolling = (touchAction: string, direction: Direction): boolean =>
  /auto|manipulation/.test(touchAction) || PANS[direction].test(touchAction);

const isPage = (element: Element): boolean => element === element.ownerDocument.documentElement;

export const isScroller = (element: Element): boolean =>
  isPage(element) || /auto|scroll/.test(styleOf(element).overflow);

/** The ways in which an element can scroll from where it is now. */
export function roomIn(element: Element): Direction[] {
  if (!isScroller(element)) return [];
  const { overflowX, overflowY, direction, flexDirection, display } = styleOf(element);
  const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = element;
  const flow = display.includes('flex') ? flexDirection : '';
  const along = (overflow: string, at: number, length: number, startsAtEnd: boolean): boolean[] => {
    // Where scrolling starts at the far end, it counts down from 0.
    const before = at < 0 || (!at && startsAtEnd) ? length + at : at;
    // The lengths are rounded, and the place is not.
    return [length - before, before].map((room) => room >= 1 && !/hidden|clip/.test(overflow));
  };
  const room = [
    ...along(overflowX, scrollLeft, scrollWidth - clientWidth, (direction === 'rtl') !== (flow === 'row-reverse')),
    ...along(overflowY, scrollTop, scrollHeight - clientHeight, flow === 'column-reverse'),
  ];
  return DIRECTIONS.filter((_, i) => room[i]);
}

export const isZoomed = (element: Element): boolean => (windowOf(element).visualViewport?.scale ?? 1) > 1.01;

/** The ways in which moving about a zoomed page would show more of a box. */
export function roomInZoom(element: Element, box: DOMRect): Direction[] {
  if (!isZoomed(element)) return [];
  const { offsetLeft, offsetTop, width, height } = windowOf(element).visualViewport!;
  const page = element.ownerDocument.documentElement;
  const hidden = [
    Math.min(box.right, page.clientWidth) - offsetLeft - width,
    offsetLeft - Math.max(box.left, 0),
    Math.min(box.bottom, page.clientHeight) - offsetTop - height,
    offsetTop - Math.max(box.top, 0),
  ];
  return DIRECTIONS.filter((_, i) => hidden[i] >= 1);
}
