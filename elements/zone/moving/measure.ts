import { boxAround, byAxis, cornersOf } from '../../../src/gestures/motion/geometry.js';
import type { Box, Layout } from '../../../src/gestures/motion/types.js';
import type { Point } from '../../../src/gestures/types.js';
import { centreOf, sharesWithin } from '../../../src/page/client-space.js';
import { flatPath, windowOf } from '../../../src/page/flat-tree.js';
import type { LayoutWork } from './layout-work.js';
import { ScrollPlaces } from './scroll-places.js';

/** How far the element is moved to see where that takes it, in pixels. Up and back, where it adds no scrollbars. */
const REACH = -256;

export interface Measures {
  layout: Layout;
  /** From client coordinates to those that the element's transform has. */
  toLocal(this: void, point: Point): Point;
}

const roundTo = (pixels: number, parts: number): number => Math.round(pixels * parts) / parts;

/** Reads something while an element has another transform. An animation does that unseen, and starts no transition. */
function* readWith<Value>(element: Element, transform: string, read: () => Value): LayoutWork<Value> {
  const animation = element.animate({ transform: [transform, transform] }, { fill: 'both' });
  yield;
  const value = read();
  yield;
  animation.cancel();
  yield;
  return value;
}

/**
 * Finds out by trial how the element's pixels map to the screen, so that any transform, perspective, zoom or view box
 * of its ancestors counts. Then measures it and the zone in those pixels.
 *
 * @param base The transform that the page's CSS gives it.
 */
export function* measure(
  element: HTMLElement,
  zone: HTMLElement,
  base: string,
  needsChildren: boolean,
): LayoutWork<Measures> {
  const view = windowOf(element);
  const { overflow, direction } = view.getComputedStyle(element);
  const scrolled = new ScrollPlaces(element);
  const reach = { x: direction === 'rtl' ? -REACH : REACH, y: REACH };
  yield;
  const found: Point[] = [];
  // Shrunk to a point, it shows where its origin is.
  for (const { x, y } of cornersOf({ x: [0, reach.x], y: [0, reach.y] }))
    found.push(
      yield* readWith(element, `translate(${x}px,${y}px) scale(1e-5)`, () => centreOf(scrolled.edgesOf(element))),
    );
  // Rounded, so that a drag of whole pixels gives whole numbers.
  const corners = found.map((corner) =>
    byAxis((axis) => roundTo(found[0][axis], 64) + roundTo(corner[axis] - found[0][axis], 1024)),
  );
  const [origin, across, down] = corners;
  const toLocal = (point: Point): Point => {
    const [x, y] = sharesWithin(corners, point);
    // An element that is hidden has no pixels to map.
    return Number.isFinite(x + y) ? { x: x * reach.x, y: y * reach.y } : point;
  };
  const isUpright = Math.abs(across.y - origin.y) + Math.abs(down.x - origin.x) < 0.01;

  function boxOf(each: HTMLElement): Box {
    const edges = scrolled.edgesOf(each);
    const size = { x: each.offsetWidth, y: each.offsetHeight };
    const middle = toLocal(centreOf(edges));
    // The rectangle around a turned box says only where its middle is.
    const box =
      isUpright || !size.x
        ? boxAround(cornersOf({ x: [edges.left, edges.right], y: [edges.top, edges.bottom] }).map(toLocal))
        : byAxis((axis) => [middle[axis] - size[axis] / 2, middle[axis] + size[axis] / 2]);
    // Layout works in 64ths of a pixel, and anything finer is noise.
    return byAxis((axis) => [roundTo(box[axis][0], 64), roundTo(box[axis][1], 64)]);
  }

  function innerBoxOf(each: HTMLElement): Box {
    const { x, y } = boxOf(each);
    const style = view.getComputedStyle(each);
    const border = (side: string): number => parseFloat(style.getPropertyValue(`border-${side}-width`));
    return { x: [x[0] + border('left'), x[1] - border('right')], y: [y[0] + border('top'), y[1] - border('bottom')] };
  }

  const layout = yield* readWith(element, base || 'none', (): Layout => {
    const own = boxOf(element);
    const shown = needsChildren ? shownChildrenOf(element) : [];
    const boxes = shown.map(boxOf);
    const starts = boxes.map(({ x, y }) => ({ x: x[direction === 'rtl' ? 1 : 0], y: y[0] }));
    // A zone with `display: contents` has the room of what is around it.
    const frame = (flatPath(zone).find((each) => each.getClientRects().length) ?? zone) as HTMLElement;
    return {
      zone: innerBoxOf(frame),
      own,
      content: boxAround([own, ...(overflow === 'visible' ? boxes : [])].flatMap(cornersOf)),
      children: starts.map((start) => byAxis((axis) => start[axis] - starts[0][axis])),
    };
  });
  scrolled.restore();
  yield;
  return { layout, toLocal };
}

/** The children that are laid out in an element, through slots. */
export const childrenOf = (element: Element): HTMLElement[] =>
  [...element.children]
    .flatMap((child) => (child as Partial<HTMLSlotElement>).assignedElements?.({ flatten: true }) ?? child)
    .filter((child) => !child.matches('style,script,template,link')) as HTMLElement[];

export const shownChildrenOf = (element: Element): HTMLElement[] =>
  childrenOf(element).filter((child) => child.getClientRects().length);
