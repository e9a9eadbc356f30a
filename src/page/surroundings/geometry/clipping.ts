import { edgesOf, type Edges } from '../../client-space.js';
import { flatPath } from '../../flat-tree.js';
import { matches } from './box.js';

export const EVERYWHERE: Edges = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

export const overlapOf = (a: Edges, b: Edges): Edges => ({
  left: Math.max(a.left, b.left),
  top: Math.max(a.top, b.top),
  right: Math.min(a.right, b.right),
  bottom: Math.min(a.bottom, b.bottom),
});

export const hasArea = ({ left, top, right, bottom }: Edges): boolean => right > left && bottom > top;

/** Browsers that lack one of these selectors would refuse a plain list of both. */
export const isInTopLayer = (element: Element): boolean => matches(element, ':is(:modal, :popover-open)');

const holdsFixed = (style: CSSStyleDeclaration): boolean =>
  ['transform', 'translate', 'rotate', 'scale', 'filter', 'perspective'].some(
    (name) => (style.getPropertyValue(name) || 'none') !== 'none',
  ) || /paint|layout|strict|content/.test(style.contain);

/** Whether a box hides what reaches out of it, across and down. */
export function clipsOf({ display, contain, overflowX, overflowY }: CSSStyleDeclaration): boolean[] {
  const hasBox = !/^(inline|contents|table-row.*)$/.test(display);
  return [overflowX, overflowY].map(
    (overflow) => hasBox && (overflow !== 'visible' || /paint|strict|content/.test(contain)),
  );
}

function clippingAncestors(element: Element): Element[] {
  const { body, documentElement } = element.ownerDocument;
  // The body's overflow goes to the viewport, unless the root has one of its own.
  const viewport = [documentElement, getComputedStyle(documentElement).overflow === 'visible' && body];
  const found: Element[] = [];
  let { position } = getComputedStyle(element);
  const path = flatPath(element);
  for (const [i, ancestor] of path.slice(1).entries()) {
    if (isInTopLayer(path[i]) || viewport.includes(ancestor as HTMLElement)) break;
    const style = getComputedStyle(ancestor);
    const escapes = position === 'fixed' || (position === 'absolute' && style.position === 'static');
    if (escapes && !holdsFixed(style)) continue;
    ({ position } = style);
    if (clipsOf(style).includes(true)) found.push(ancestor);
  }
  return found;
}

/** The ancestors that hide parts of an element. Those that hide the same parts of the stage need no help with that. */
export function clippersOf(element: Element, stage: Element): Element[] {
  const shared = clippingAncestors(stage);
  return clippingAncestors(element).filter((ancestor) => !shared.includes(ancestor));
}

/** What an ancestor lets show: all within its borders and scroll bars. */
export function windowIn(clipper: Element): Edges {
  const box = edgesOf(clipper);
  const { clientLeft, clientTop, clientWidth, clientHeight, offsetWidth } = clipper as HTMLElement;
  const zoom = (box.right - box.left) / offsetWidth || 1;
  const [left, top] = [box.left + zoom * clientLeft, box.top + zoom * clientTop];
  const [across, down] = clipsOf(getComputedStyle(clipper));
  return {
    ...EVERYWHERE,
    ...(across && { left, right: left + zoom * clientWidth }),
    ...(down && { top, bottom: top + zoom * clientHeight }),
  };
}
