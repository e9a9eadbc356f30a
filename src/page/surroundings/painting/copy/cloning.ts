import { flatPath } from '../../../flat-tree.js';
import { isDisplayed, isElement, isReplaced, ownTextOf } from '../../geometry/box.js';
import { shows } from '../reveal.js';
import { standInFor } from './stand-ins.js';

/** Parts of an element that the library gives no styles. */
const PARTS = {
  '::placeholder': '[placeholder]',
  '::marker': 'li, summary',
  '::first-letter': 'p, h1, h2, h3, blockquote',
};
const PART_STYLES = [
  'color',
  'opacity',
  'font-size',
  'font-family',
  'font-weight',
  'font-style',
  'line-height',
  'float',
  'margin',
  'initial-letter',
];

export type Clone = HTMLElement | SVGElement;

interface Open {
  original: Element;
  /** How many children its clone has so far, and which of those the library knows nothing of. */
  children: number;
  standIns: [index: number, Clone][];
}

export function force(clone: Clone, styles: Record<string, string>): void {
  for (const [name, value] of Object.entries(styles)) clone.style.setProperty(name, value, 'important');
}

/** Follows the library as it clones a tree, and mends each clone. The library tells of an element before its children, and of the clone after them. */
export class Cloning {
  readonly clones = new Map<Element, Clone>();
  /** For the parts in `PARTS`. */
  css = '';
  readonly #open: Open[];

  /**
   * @param top What is cloned. It is the source, or what lays the source out, in which all else is then hidden.
   * @param density The copy's pixels for each of CSS.
   */
  constructor(
    private readonly top: Element,
    private readonly source: Element,
    private readonly density: number,
  ) {
    this.#open = [{ original: top, children: 0, standIns: [] }];
  }

  readonly filter = (node: Node): boolean => {
    const parent = this.#open.at(-1)!;
    // Options are not displayed in a closed list, but give it its text.
    if (isElement(node) && !isDisplayed(node) && !node.matches('option, optgroup')) return false;
    const index = parent.children++;
    if (!isElement(node)) return true;
    if (isReplaced(node)) parent.standIns.push([index, this.standIn(node)]);
    else this.#open.push({ original: node, children: 0, standIns: [] });
    return !isReplaced(node);
  };

  readonly onCloneEachNode = (clone: Node): void => {
    if (!isElement(clone)) return;
    const { original, standIns } = this.#open.pop()!;
    for (const [index, standIn] of standIns) clone.insertBefore(standIn, clone.childNodes[index] ?? null);
    this.#mend(original, clone as Clone);
    copyState(original, clone as Clone);
    scroll(original, clone);
  };

  standIn(original: Element): Clone {
    const standIn = standInFor(original, this.density);
    this.#mend(original, standIn);
    return standIn;
  }

  #mend(original: Element, clone: Clone): void {
    this.clones.set(original, clone);
    if (!clone.style) return;
    const isInSource =
      this.top === this.source || original === this.top.closest('svg') || flatPath(original).includes(this.source);
    force(clone, {
      visibility: isInSource && shows(original, this.source) ? 'visible' : 'hidden',
      'content-visibility': 'visible',
    });
    const own = getComputedStyle(original);
    // A fill of its own would override the colour of a placeholder or a marker.
    if (!isReplaced(original))
      force(clone, { '-webkit-text-fill-color': 'currentcolor', color: own.webkitTextFillColor });
    // A width is copied with fewer digits than it has, and text that just fitted would wrap.
    if (isOneLine(original))
      force(clone, {
        'white-space': /^(normal|nowrap)$/.test(own.whiteSpace) ? 'nowrap' : 'pre',
      });
    for (const [part, owners] of Object.entries(PARTS)) {
      if (!original.matches(owners)) continue;
      const style = getComputedStyle(original, part);
      // A browser that cannot tell a part's styles gives its element's.
      if (['color', 'font-size'].every((name) => style.getPropertyValue(name) === own.getPropertyValue(name))) continue;
      clone.dataset.clone = String(this.clones.size);
      const styles = PART_STYLES.map((name) => `${name}: ${style.getPropertyValue(name)}`);
      this.css += `[data-clone="${clone.dataset.clone}"]${part} { ${styles.join(';')} }`;
    }
  }
}

function isOneLine(element: Element): boolean {
  if (element.localName === 'textarea' || !ownTextOf(element).length) return false;
  const range = element.ownerDocument.createRange();
  range.selectNodeContents(element);
  const [first, ...others] = range.getClientRects();
  return Boolean(first) && others.every(({ top, height }) => top + height / 2 < first.bottom);
}

/** What users have typed and chosen is not in the markup. */
function copyState(original: Element, clone: Clone): void {
  const { localName, checked, selected, value, type } = original as HTMLInputElement & HTMLOptionElement;
  if (localName === 'input') clone.toggleAttribute('checked', checked);
  if (localName === 'input' && type === 'password') clone.setAttribute('value', '*'.repeat(value.length));
  if (localName === 'input' && /checkbox|radio/.test(type) && getComputedStyle(original).appearance !== 'none') {
    // Firefox draws no such control in an image, but then shows these styles, which the others ignore.
    const accent = getComputedStyle(original).accentColor.replace('auto', '#0060df');
    const radius = type === 'radio' ? '50%' : '2px';
    force(clone, {
      background: checked ? accent : 'Field',
      border: `1px solid ${checked ? accent : 'gray'}`,
      'border-radius': radius,
    });
  }
  if (localName === 'option') clone.toggleAttribute('selected', selected);
  if (localName === 'textarea') clone.textContent = value;
}

/** An image cannot scroll, so what is inside a scrolled element is moved. */
function scroll({ scrollLeft, scrollTop, localName }: Element, clone: Element): void {
  if ((!scrollLeft && !scrollTop) || /^(input|textarea|select|html|body)$/.test(localName)) return;
  for (const child of [...clone.childNodes]) {
    if (!isElement(child) && !/\S/.test(child.nodeValue!)) continue;
    const moved = isElement(child)
      ? (child as Clone)
      : clone.insertBefore(clone.ownerDocument.createElement('span'), child);
    if (moved !== child) moved.append(child);
    const { position, left, top, display, translate } = moved.style;
    if (position === 'sticky' || position === 'fixed') continue;
    const [x = '0px', y = '0px'] = /^(none|)$/.test(translate ?? '') ? [] : translate.split(' ');
    const from = (length: string): string => (position === 'relative' && length.endsWith('px') ? length : '0px');
    // Transforms do not move inline boxes.
    if (/^(inline|)$/.test(display) && !/absolute/.test(position) && !isReplaced(moved))
      force(moved, {
        position: 'relative',
        inset: `calc(${from(top)} - ${scrollTop}px) auto auto calc(${from(left)} - ${scrollLeft}px)`,
      });
    else force(moved, { translate: `calc(${x} - ${scrollLeft}px) calc(${y} - ${scrollTop}px)` });
  }
}
