// A clone stands alone in its image. These give it the size and the inner layout that its surroundings gave the original.
import { centreOf, edgesOf } from '../../../client-space.js';
import { flatPath } from '../../../flat-tree.js';
import { flatChildren, isDisplayed, isElement, isReplaced, matches } from '../../geometry/box.js';
import { distortionOf, isUpright } from '../../geometry/transforms.js';
import { force, type Clone } from './cloning.js';

const isInline = (element: Element): boolean =>
  /^(inline|contents)$/.test(getComputedStyle(element).display) && !isReplaced(element);

/** What has to be cloned for an element to look as it does: itself, its SVG, or the block whose lines it runs over. */
export function layoutRootOf(element: Element): Element {
  const path = flatPath(element);
  if ('ownerSVGElement' in element) return path.find((each) => !(each as SVGElement).ownerSVGElement)!;
  return isInline(element) && element.getClientRects().length > 1
    ? (path.find((each) => !isInline(each)) ?? element)
    : element;
}

/** The sides of an element's border box, before any transform. */
function sidesOf(element: Element, distortion: DOMMatrix): number[] {
  const { left, top, right, bottom } = edgesOf(element);
  if (isUpright(distortion)) return [(right - left) / distortion.a, (bottom - top) / distortion.d];
  const { offsetWidth = element.clientWidth, offsetHeight = element.clientHeight } = element as Partial<HTMLElement>;
  return [offsetWidth, offsetHeight];
}

/** A first child's margin may have passed through the original's top edge, and cannot pass through the clone's. */
function dropPassedMargins(element: Element, clones: ReadonlyMap<Element, Clone>): void {
  const isInFlow = (child: Element): boolean =>
    clones.has(child) && !/absolute|fixed/.test(getComputedStyle(child).position);
  const first = flatChildren(element).filter(isElement).find(isInFlow) as HTMLElement | undefined;
  if (!first || !/^(block|list-item)$/.test(getComputedStyle(element).display) || isInline(first)) return;
  if (first.offsetTop !== (first.offsetParent === element ? 0 : (element as HTMLElement).offsetTop)) return;
  force(clones.get(first)!, { 'margin-top': '0' });
  dropPassedMargins(first, clones);
}

/** Descendants that are placed from an ancestor of the original are placed from the clone. */
function placeStrays(root: HTMLElement, clones: ReadonlyMap<Element, Clone>): void {
  for (const [original, clone] of clones as ReadonlyMap<HTMLElement, Clone>) {
    if (
      original === root ||
      original.offsetParent !== root.offsetParent ||
      getComputedStyle(original).position !== 'absolute'
    )
      continue;
    const [left, top] = [
      original.offsetLeft - root.offsetLeft - root.clientLeft,
      original.offsetTop - root.offsetTop - root.clientTop,
    ];
    force(clone, { inset: `${top}px auto auto ${left}px`, margin: '0' });
  }
}

/** The number that an item has in its ordered list. */
function numberOf(item: Element): number {
  const list = item.parentElement as HTMLOListElement;
  const items = [...list.children].filter((each) => each.localName === 'li' && isDisplayed(each)) as HTMLLIElement[];
  const step = list.reversed ? -1 : 1;
  const first = list.reversed && !list.hasAttribute('start') ? items.length : list.start;
  return items
    .slice(0, items.indexOf(item as HTMLLIElement) + 1)
    .reduce((last, each) => (each.hasAttribute('value') ? each.value : last + step), first - step);
}

/**
 * Returns an element in which the clone of `root` shows where the original is.
 * @param toImage From the viewport's coordinates.
 */
export function detach(root: Element, clones: ReadonlyMap<Element, Clone>, toImage: DOMMatrix): HTMLElement {
  const clone = clones.get(root)!;
  const style = getComputedStyle(root);
  const distortion = distortionOf(root);
  const [width, height] = sidesOf(root, distortion);
  const holder = root.ownerDocument.createElement('div');
  const unset = (value: string, names: string): Record<string, string> =>
    Object.fromEntries(names.split(' ').map((name) => [name, value]));
  force(clone, {
    ...unset('none', 'transform translate rotate scale max-width max-height float'),
    ...unset('0', 'margin min-width min-height'),
    ...{
      inset: '0 auto auto 0',
      zoom: '1',
      opacity: '1',
      'box-sizing': 'border-box',
      width: `${width}px`,
      height: `${height}px`,
    },
  });

  let shift = 0;
  if (/^table-(row|cell|.+-group)$/.test(style.display)) {
    const hasGaps = style.borderCollapse !== 'collapse' && style.display !== 'table-cell';
    const gap = hasGaps ? parseFloat(style.borderSpacing) : 0;
    // In Safari a row's box includes the gaps at its ends, and elsewhere it does not.
    shift = Math.abs(edgesOf(root.querySelector('td, th') ?? root).left - edgesOf(root).left - gap) < 1 ? 0 : gap;
    force(holder, {
      display: 'table',
      direction: getComputedStyle(root.closest('table') ?? root).direction,
      'border-collapse': style.borderCollapse,
      'border-spacing': `${gap}px 0`,
      width: `${width + 2 * shift}px`,
    });
  } else force(clone, { position: 'absolute' });
  if (isInline(root)) {
    const { paddingTop, paddingBottom, borderTopWidth, borderBottomWidth } = style;
    force(clone, {
      'line-height': `calc(${height}px - ${[paddingTop, paddingBottom, borderTopWidth, borderBottomWidth].join(' - ')})`,
      'text-indent': '0',
    });
  }
  if (matches(root, 'ol > li')) clone.setAttribute('value', String(numberOf(root)));
  // Quotation marks and capital letters depend on the language.
  holder.lang =
    flatPath(root)
      .find((each) => each.hasAttribute('lang'))
      ?.getAttribute('lang') ?? '';
  if (!isReplaced(root)) dropPassedMargins(root, clones);
  placeStrays(root as HTMLElement, clones);

  const { x, y } = centreOf(edgesOf(root));
  const matrix = toImage
    .translate(x, y)
    .multiply(distortion)
    .translate(-width / 2 - shift, -height / 2);
  force(holder, { position: 'absolute', ...placedBy(matrix) });
  return holder;
}

/** Safari draws positioned content without the transforms of the SVG around it. A zoom lays text out as a dense screen does. */
function placedBy(matrix: DOMMatrix): Record<string, string> {
  const { a, d, e, f } = matrix;
  const isZoom = isUpright(matrix) && Math.abs(a - d) < 1e-3 && (a === 1 || CSS.supports('zoom', '2'));
  if (isZoom) return { zoom: String(a), inset: `${f / a}px auto auto ${e / a}px` };
  return { inset: '0 auto auto 0', 'transform-origin': '0 0', transform: String(matrix) };
}
