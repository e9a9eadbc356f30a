import { zoomOf } from '../../client-space.js';
import { flatPath } from '../../flat-tree.js';
import { isReplaced } from './box.js';
import { isInTopLayer } from './clipping.js';

/** An element's own `rotate`, `scale` and `transform`. */
export function transformOf(element: Element): DOMMatrix {
  const { display, rotate = 'none', scale = 'none', transform } = getComputedStyle(element);
  if (/^(inline|contents)$/.test(display) && !isReplaced(element)) return new DOMMatrix();
  const turn = rotate.split(' ');
  const [across, down = across] = scale.split(' ');
  const parts = [
    rotate !== 'none' && (turn.length > 2 ? `rotate3d(${turn.join()})` : `rotate${turn.at(-2) ?? ''}(${turn.at(-1)})`),
    scale !== 'none' && `scale(${across}, ${down})`,
    transform.startsWith('matrix') && transform,
  ];
  return new DOMMatrix(parts.filter(Boolean).join(' '));
}

/** How an element shows turned, scaled and skewed, by itself and by its ancestors. Any perspective is flattened. */
export function distortionOf(element: Element): DOMMatrix {
  const path = flatPath(element);
  const within = path.slice(0, path.findIndex(isInTopLayer) + 1 || undefined);
  const flat = within.map(transformOf).map(({ a, b, c, d }) => new DOMMatrix([a, b, c, d, 0, 0]));
  return flat.reduce((inner, outer) => outer.multiply(inner)).scale(zoomOf(element));
}

export const isUpright = ({ a, b, c, d }: DOMMatrix): boolean => a > 0 && d > 0 && Math.abs(b) + Math.abs(c) < 1e-6;
