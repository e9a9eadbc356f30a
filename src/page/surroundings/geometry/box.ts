const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];

export const isClear = (colour: string): boolean => /^transparent$|(^rgba\(.*,|\/) 0\)$/.test(colour);

export const hasBorder = ({ borderWidth }: CSSStyleDeclaration): boolean => /[1-9]/.test(borderWidth);

/** How much larger than its CSS lengths an element shows. */
export function magnificationOf(element: Element, shownWidth: number): number {
  const { offsetWidth } = element as Partial<HTMLElement>;
  return offsetWidth && Math.abs(offsetWidth - shownWidth) > 1 ? shownWidth / offsetWidth : 1;
}

/** The radii of a box that shows at this size, clockwise from the top left. */
export function radiiOf(
  style: CSSStyleDeclaration,
  width: number,
  height: number,
  zoom: number,
): { x: number; y: number }[] {
  const lengthOf = (text: string, side: number): number =>
    (parseFloat(text) || 0) * (text.endsWith('%') ? side / 100 : zoom);
  return CORNERS.map((corner) => {
    const [across, down = across] = style.getPropertyValue(`border-${corner}-radius`).split(' ');
    return { x: lengthOf(across, width), y: lengthOf(down, height) };
  });
}

/** An element's children as they are laid out: those of its shadow root, or those assigned to a slot. */
export function flatChildren(element: Element): Node[] {
  const assigned = (element as Partial<HTMLSlotElement>).assignedNodes?.() ?? [];
  return assigned.length ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

/** A form's controls hide those of its methods whose names they have. */
export const matches = (element: Element, selector: string): boolean =>
  Element.prototype.matches.call(element, selector);

export const isElement = (node: Node): node is Element => node.nodeType === Node.ELEMENT_NODE;

export const ownTextOf = (element: Element): Text[] =>
  flatChildren(element).filter((node): node is Text => node.nodeType === Node.TEXT_NODE && /\S/.test(node.nodeValue!));

/** The elements whose picture does not come from children that CSS lays out. */
export const isReplaced = ({ localName }: Element): boolean =>
  /^(img|canvas|video|svg|iframe|embed|object)$/.test(localName);

/** An element and all that is displayed within it, parents first. Stages are left out, or a logo would copy itself. */
export function displayedIn(root: Element): Element[] {
  const children = isReplaced(root) ? [] : flatChildren(root).filter(isElement);
  return [root, ...children.filter(isDisplayed).flatMap(displayedIn)];
}

export const isDisplayed = (element: Element): boolean =>
  !matches(element, 'neutrino-stage, [data-neutrino-overlay]') && getComputedStyle(element).display !== 'none';

/** The styles of the `::before` and `::after` that an element has. */
export const generatedIn = (element: Element): CSSStyleDeclaration[] =>
  ['::before', '::after']
    .map((name) => getComputedStyle(element, name))
    .filter(({ content, display }) => !/^(none|normal|)$/.test(content) && display !== 'none');
