import { flatPath } from '../../../flat-tree.js';
import { isDisplayed, isElement, isReplaced, matches, ownTextOf } from '../../geometry/box.js';
import { shows } from '../reveal.js';
import { standInFor } from './stand-ins.js';

/** Parts of an element that the library gives no styles. */
const PARTS = {
  '::placeholder': '[placeholder]',
  '::marker': 'li, summary',
  '::first-letter': 'p, h1, h2, h3, blockquote',
  '::first-line': 'p, h1, h2, h3, blockquote, div',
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

const CONTROLS = 'button, input, select, textarea, progress, meter, output, fieldset';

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
  /** For pseudo-elements. */
  css = '';
  readonly #open: Open[];

  /**
   * @param top What is cloned. It is the source, or what lays the source out, in which all else is then hidden.
   * @param density The copy's pixels for each of CSS.
   * @param blank A document that has none of the page's styles.
   */
  constructor(
    private readonly top: Element,
    private readonly source: Element,
    private readonly density: number,
    private readonly blank: Document,
  ) {
    this.#open = [{ original: top, children: 0, standIns: [] }];
  }

  readonly filter = (node: Node): boolean => {
    const parent = this.#open.at(-1)!;
    // Options are not displayed in a closed list, but give it its text.
    if (isElement(node) && !isDisplayed(node) && !matches(node, 'option, optgroup')) return false;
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
    // A control would hide the property of its form's clone that has its name, such as `style`.
    if (matches(original, CONTROLS)) {
      for (const name of ['name', 'id']) clone.removeAttribute(name);
      keepNativeLook(original, clone as Clone, this.blank);
    }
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
      this.top === this.source ||
      (original === this.top && original.localName === 'svg') ||
      flatPath(original).includes(this.source);
    force(clone, {
      visibility: isInSource && shows(original, this.source) ? 'visible' : 'hidden',
      'content-visibility': 'visible',
    });
    const own = getComputedStyle(original);
    // A fill of its own would override the colour of a placeholder or a marker.
    if (!isReplaced(original))
      force(clone, { '-webkit-text-fill-color': 'currentcolor', color: own.webkitTextFillColor });
    // A width is copied with fewer digits than it has, and text that just fitted would wrap.
    if (isOneLine(original, own))
      force(
        clone,
        own.whiteSpace === 'pre-line'
          ? { 'text-wrap': 'nowrap' }
          : { 'white-space': /^(normal|nowrap)$/.test(own.whiteSpace) ? 'nowrap' : 'pre' },
      );
    // Browsers report another `display` than the one that clamping needs.
    if (parseInt(own.webkitLineClamp) && own.webkitBoxOrient === 'vertical' && own.display === 'flow-root')
      force(clone, { display: '-webkit-box' });
    const addRule = (part: string, styles: string): void => {
      clone.dataset.clone = String(this.clones.size);
      this.css += `[data-clone="${clone.dataset.clone}"]${part} { ${styles} }`;
    };
    // The library turns all generated content into text. Counters depend on what is not in the copy.
    for (const part of ['::before', '::after']) {
      const { content, quotes } = getComputedStyle(original, part);
      if (!/^(none|normal|)$/.test(content))
        addRule(part, `content: ${content.replace(/counters?\(.*?\)/g, '')} !important; quotes: ${quotes}`);
    }
    for (const [part, owners] of Object.entries(PARTS)) {
      if (!matches(original, owners)) continue;
      const style = getComputedStyle(original, part);
      // A browser that cannot tell a part's styles gives its element's.
      if (
        ['color', 'font-size', 'font-weight'].every(
          (name) => style.getPropertyValue(name) === own.getPropertyValue(name),
        )
      )
        continue;
      addRule(part, PART_STYLES.map((name) => `${name}: ${style.getPropertyValue(name)}`).join(';'));
    }
  }
}

function isOneLine(element: Element, { writingMode, columnCount, columnWidth }: CSSStyleDeclaration): boolean {
  if (element.localName === 'textarea' || columnCount !== columnWidth || !ownTextOf(element).length) return false;
  const range = element.ownerDocument.createRange();
  range.selectNodeContents(element);
  const [first, ...others] = range.getClientRects();
  const isBeside = ({ left, top, width, height }: DOMRect): boolean =>
    writingMode === 'horizontal-tb'
      ? top + height / 2 < first.bottom
      : left + width / 2 > first.left && left + width / 2 < first.right;
  return Boolean(first) && others.every(isBeside);
}

/** A control loses the system's look if it is given any border or background, even the one that it has by default. */
function keepNativeLook(original: Element, clone: Clone, blank: Document): void {
  const own = getComputedStyle(original);
  const unstyled = blank.body.appendChild(blank.createElement(original.localName));
  for (const name of ['type', 'disabled'])
    if (original.hasAttribute(name)) unstyled.setAttribute(name, original.getAttribute(name)!);
  unstyled.style.cssText = `color-scheme: ${own.colorScheme}; color: ${own.color}`;
  const usual = getComputedStyle(unstyled);
  const names = [...clone.style].filter((name) => /^(border|background)-(?!collapse|.*spacing)/.test(name));
  if (names.every((name) => own.getPropertyValue(name) === usual.getPropertyValue(name)))
    for (const name of names) clone.style.removeProperty(name);
  unstyled.remove();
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
