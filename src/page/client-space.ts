import { flatPath } from './flat-tree.js';

export interface Point {
  x: number;
  y: number;
}

export type Edges = Pick<DOMRect, 'left' | 'top' | 'right' | 'bottom'>;

/** The CSS `zoom` of an element and its ancestors together. */
export function zoomOf(element: Element): number {
  return (
    element.currentCSSZoom ??
    flatPath(element).reduce((zoom, each) => zoom * (Number(getComputedStyle(each).zoom) || 1), 1)
  );
}

/** In the coordinates that pointer events have. */
export function edgesOf(element: Element): Edges {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  // Browsers that lack `currentCSSZoom` also leave the zoom out of a rectangle.
  const zoom = element.currentCSSZoom ? 1 : zoomOf(element);
  return { left: left * zoom, top: top * zoom, right: right * zoom, bottom: bottom * zoom };
}

export const centreOf = ({ left, top, right, bottom }: Edges): Point => ({
  x: (left + right) / 2,
  y: (top + bottom) / 2,
});

/**
 * How far across and down a box a point lies, from 0 to 1, under any transform and perspective. The corners are where
 * the box's top left, top right, bottom left and bottom right show.
 */
export function sharesWithin([origin, ...corners]: Point[], point: Point): [number, number] {
  const [across, down, far, at] = [...corners, point].map(({ x, y }) => ({ x: x - origin.x, y: y - origin.y }));
  const area = across.x * down.y - across.y * down.x;
  const alongEdges = ({ x, y }: Point): number[] => [
    (x * down.y - y * down.x) / area,
    (y * across.x - x * across.y) / area,
  ];
  const [[u, v], [farU, farV]] = [alongEdges(at), alongEdges(far)];
  // Without perspective the far corner is at (1, 1), and both factors are 1.
  const [uFactor, vFactor] = [farU, farV].map((part) => (farU + farV - 1) / part);
  const depth = 1 + u * (uFactor - 1) + v * (vFactor - 1);
  return [(u * uFactor) / depth, (v * vFactor) / depth];
}
