import type { Stroke } from '../../../src/gestures/stroke.js';
import { windowOf } from '../../../src/page/flat-tree.js';
import type { PressedPointer } from '../input/pressed-pointer.js';
import { elementsUpTo, targetOf } from '../paths.js';

/** Holds back what the browser would do with a pointer that a stroke drags with, until that pointer lifts. */
export function holdBackNativeActions(zone: HTMLElement, stroke: Stroke, pointer: PressedPointer): void {
  const { event, path, signal } = pointer;
  // On the window, since the link that is dragged may be around the zone.
  const preventIf = (type: string, test: () => boolean): void =>
    windowOf(zone).addEventListener(type, (action) => test() && action.preventDefault(), { capture: true, signal });
  const mayDrag = (): boolean => stroke.wants('pan', 'swipe');

  // Images and links can be dragged by default. What the page has made draggable is meant to be.
  const isMeantToDrag = elementsUpTo(path, zone).some((each) => each.getAttribute('draggable') === 'true');
  // A mouse that has pressed may waver, and a finger starts a native drag just by resting.
  const presses = (): boolean => (event.pointerType === 'touch' ? stroke.wants('press') : stroke.has('press'));
  preventIf('dragstart', () => (mayDrag() || presses()) && !isMeantToDrag);
  // The middle button would scroll the page.
  if (stroke.button === 'middle') preventIf('mousedown', mayDrag);
  // The tag has no content of its own, so to capture at once takes no click from anything.
  if (mayDrag() && targetOf(path) === zone && zone.shadowRoot && event.pointerType !== 'touch') pointer.capture(event);
}
