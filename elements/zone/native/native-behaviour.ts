// The places where a pointer already means something to the browser.
import type { Gesture, Point } from '../../../src/gestures/types.js';
import { flatPath, windowOf } from '../../../src/page/flat-tree.js';
import { isElement, targetOf } from '../paths.js';
import type { Path } from '../zone-context.js';

const FIELDS =
  'textarea,select,select *,input:not([type=checkbox],[type=radio],[type=button],[type=submit],[type=reset],[type=image])';
/** The side of the corner by which an element is resized, in pixels. */
const RESIZER = 16;

export const styleOf = (element: Element): CSSStyleDeclaration => windowOf(element).getComputedStyle(element);

export const isField = (target: EventTarget): boolean =>
  isElement(target) && (target.isContentEditable || target.matches(FIELDS));

/** A modal dialog stays alive in an inert page. */
const isInert = (path: Path): boolean =>
  Boolean(path.filter(isElement).find((each) => each.inert || each.localName === 'dialog')?.inert);

/** What is in a disabled fieldset still gets clicks, unless it is a control. */
export const isDisabled = (path: Path): boolean =>
  path.some((node) => isElement(node) && node.matches(':disabled:not(fieldset)')) || isInert(path);

const holds = ({ left, right, top, bottom }: DOMRect, { x, y }: Point): boolean =>
  x >= left && x < right && y >= top && y < bottom;

function rangeOver(node: Node): Range {
  const range = node.ownerDocument!.createRange();
  range.selectNodeContents(node);
  return range;
}

/** An element with `display: contents` has no box, so that of its content stands in. */
export const rectOf = (element: Element): DOMRect =>
  (element.getClientRects().length ? element : rangeOver(element)).getBoundingClientRect();

export function middleOf(element: Element): Point {
  const { left, top, width, height } = rectOf(element);
  return { x: left + width / 2, y: top + height / 2 };
}

export const isWithin = (element: Element, point: Point): boolean => holds(rectOf(element), point);

/** Whether a click there would reach the element: it is not hidden, covered, inert or scrolled away. */
export function isHitAt(element: Element, { x, y }: Point): boolean {
  const hit = (element.getRootNode() as Partial<Document>).elementFromPoint?.(x, y);
  return Boolean(hit && (element.contains(hit) || flatPath(hit).includes(element)));
}

export function isSelectable(path: Path): boolean {
  // Not every browser hands the value down.
  const values = path.filter(isElement).map((each) => styleOf(each).userSelect ?? styleOf(each).webkitUserSelect);
  return values.find((value) => value !== 'auto') !== 'none';
}

const isOnText = (target: Element, point: Point): boolean =>
  [...target.childNodes].some(
    (node) => node.nodeType === 3 && [...rangeOver(node).getClientRects()].some((line) => holds(line, point)),
  );

/** Holding a field selects its text, and so does dragging over text with anything but a finger. A slider is for dragging. */
export function gesturesTakenAt(event: PointerEvent): Gesture[] {
  const path = event.composedPath();
  const target = targetOf(path);
  const isFinger = event.pointerType === 'touch';
  if (isField(target))
    return isFinger && (target as HTMLInputElement).type !== 'range' ? ['press'] : ['press', 'pan', 'swipe'];
  const maySelect = event.pointerType === 'mouse' && !event.button && isSelectable(path);
  return maySelect && isOnText(target, event) ? ['pan', 'swipe'] : [];
}

/** A dialog's backdrop covers the page, and its events come from the dialog. */
export function isOnBackdrop(event: MouseEvent): boolean {
  const target = targetOf(event.composedPath());
  return target.localName === 'dialog' && event.isTrusted && !isWithin(target, event);
}

/** Whether a pointer is on a scrollbar, or on the corner by which an element is resized. */
export function isOnBrowserControl(event: PointerEvent): boolean {
  const path = event.composedPath().filter(isElement);
  const [target] = path;
  const isMouse = event.pointerType === 'mouse';
  if (target === target.ownerDocument.documentElement)
    return isMouse && (event.clientX >= target.clientWidth || event.clientY >= target.clientHeight);

  return path.some((element) => {
    const { overflow, resize = 'none', direction } = styleOf(element);
    const mayHaveBar = isMouse && element === target && /auto|scroll/.test(overflow);
    const isResizable = resize !== 'none' && !/visible|clip/.test(overflow);
    if (!mayHaveBar && !isResizable) return false;
    const { offsetWidth, offsetHeight, clientLeft, clientTop, clientWidth, clientHeight } = element;
    const box = element.getBoundingClientRect();
    const zoom = box.width / offsetWidth;
    const [x, y] = [(event.clientX - box.left) / zoom, (event.clientY - box.top) / zoom];
    const fromSide = direction === 'rtl' ? x : offsetWidth - x;
    if (isResizable && Math.max(fromSide, offsetHeight - y) <= RESIZER + clientTop) return true;
    const overflows = element.scrollWidth > clientWidth || element.scrollHeight > clientHeight;
    const isBesideContent = x < clientLeft || x >= clientLeft + clientWidth || y >= clientTop + clientHeight;
    return mayHaveBar && overflows && isBesideContent;
  });
}
