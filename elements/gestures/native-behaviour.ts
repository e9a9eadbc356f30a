import type { Axis, Gesture } from '../../src/gestures/types.js';
import { drags, type ZoneSettings } from './zone-context.js';

// What a zone takes from the browser, and what it leaves to it.

const FIELDS =
  'textarea,select,select *,input:not([type=checkbox],[type=radio],[type=button],[type=submit],[type=reset],[type=image])';

export const isField = (target: EventTarget): boolean =>
  target instanceof HTMLElement && (target.isContentEditable || target.matches(FIELDS));

/** Holding a field selects its text, and so does dragging in it with anything but a finger. A slider is for dragging. */
export function gesturesTakenBy(target: EventTarget, pointerType: string): Gesture[] {
  if (!isField(target)) return [];
  return pointerType === 'touch' && (target as HTMLInputElement).type !== 'range'
    ? ['press']
    : ['press', 'pan', 'swipe'];
}

export function scrollsAlong(target: EventTarget, axis: Axis): boolean {
  if (!(target instanceof HTMLElement)) return false;
  const overflows = axis === 'x' ? target.scrollWidth > target.clientWidth : target.scrollHeight > target.clientHeight;
  return overflows && /auto|scroll/.test(getComputedStyle(target).getPropertyValue(`overflow-${axis}`));
}

export function isOnScrollbar(event: PointerEvent): boolean {
  const target = event.composedPath()[0] as HTMLElement;
  if (event.pointerType !== 'mouse') return false;
  if (target === document.documentElement)
    return event.clientX >= target.clientWidth || event.clientY >= target.clientHeight;
  if (!scrollsAlong(target, 'x') && !scrollsAlong(target, 'y')) return false;
  const box = target.getBoundingClientRect();
  const zoom = box.width / target.offsetWidth;
  const [x, y] = [
    (event.clientX - box.left) / zoom - target.clientLeft,
    (event.clientY - box.top) / zoom - target.clientTop,
  ];
  return x < 0 || x >= target.clientWidth || y >= target.clientHeight;
}

/** The browser keeps all panning and zooming that no gesture needs. */
function touchActionFor(settings: ZoneSettings): string {
  const { gestures, axis, angle, pointerTypes } = settings;
  if (pointerTypes.every((type) => type === 'mouse')) return 'manipulation';
  const across = (axis === 'x') === (angle % 180 === 0) ? 'pan-y' : 'pan-x';
  const panning = !drags(settings) ? 'pan-x pan-y' : axis && angle % 90 === 0 ? across : '';
  const zooming = gestures.some((gesture) => ['pan', 'pinch', 'rotate'].includes(gesture)) ? '' : 'pinch-zoom';
  return `${panning} ${zooming}`.trim() || 'none';
}

const sheets = new Map<string, CSSStyleSheet>();

/** A zone's styles. They are `:host` rules, so that any CSS of the page overrides them. */
export function sheetFor(settings: ZoneSettings): CSSStyleSheet {
  const blocksSelection =
    drags(settings) || settings.gestures.some((gesture) => gesture === 'press' || gesture === 'doubletap');
  const selection = blocksSelection ? '-webkit-user-select:none;user-select:none;-webkit-touch-callout:none' : '';
  const text = `:host{display:block;touch-action:${touchActionFor(settings)};${selection}}:host([hidden]){display:none}`;
  let sheet = sheets.get(text);
  if (!sheet) {
    sheets.set(text, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(text);
  }
  return sheet;
}
