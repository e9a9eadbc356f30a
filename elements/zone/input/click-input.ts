import { describe } from '../../../src/gestures/detail.js';
import { completesDoubleTap } from '../../../src/gestures/tap-counter.js';
import type { Point } from '../../../src/gestures/types.js';
import { isDispatching } from '../gesture-event.js';
import { middleOf } from '../native/native-behaviour.js';
import { isElement, mayStartOn, targetOf } from '../paths.js';
import { lists, type ZoneContext } from '../zone-context.js';

/** A click within this many milliseconds of a pointer's tap is that pointer's, whatever it says of itself. */
const SAME_MOMENT = 20;
/** A script that plays a pointer, as a testing library does, clicks within this many milliseconds of the release. */
const PLAYED_CLICK_DELAY = 1000;

/** By event, the gestures that a zone has made of it, so that the zones around that one do not. */
const taken = new WeakMap<Event, string[]>();

/** Taps for a key or a click. Returns false if a listener has cancelled that. */
export function tapFor(zone: ZoneContext, event: Event, pointerType: string, point: Point): boolean {
  const { gestures, doubletapDelay } = zone.settings();
  const { timeStamp } = event;
  const still = describe(pointerType, point);
  const count = zone.taps.count({ ...still, kind: pointerType, start: timeStamp, end: timeStamp }, doubletapDelay);
  const before = taken.get(event) ?? [];
  const due = (['tap', 'doubletap'] as const).filter(
    (type) => gestures.includes(type) && !before.includes(type) && (type === 'tap' || completesDoubleTap(count)),
  );
  taken.set(event, [...before, ...due]);
  const path = event.composedPath();
  return due.map((type) => zone.emit(type, { ...still, count }, path, event)).every(Boolean);
}

/** Makes a tap of a click that no pointer has tapped for: one from a screen reader, a key on a button, or a script. */
export class ClickInput {
  #isOwed = false;
  #tappedAt = -Infinity;
  #liftedAt = -Infinity;
  /** The last click that no other click caused, and the control that a label is about to hand it on to. */
  #last?: Event;
  #labelled?: Element | null;
  #tapping?: Event;

  constructor(private readonly zone: ZoneContext) {
    const { element, signal } = zone;
    element.addEventListener('pointerdown', () => (this.#isOwed = false), { capture: true, signal });
    element.addEventListener('pointerup', () => (this.#liftedAt = performance.now()), { capture: true, signal });
    element.addEventListener('click', (event) => this.#judge(event), { capture: true, signal });
    element.addEventListener('click', (event) => event === this.#tapping && this.#tap(event), { signal });
  }

  /** A pointer is lifting as a tap does. `isOwed` leaves it to the browser's click to make it one. */
  expect(isOwed: boolean): void {
    this.#isOwed = isOwed;
    this.#tappedAt = isOwed ? -Infinity : performance.now();
  }

  #judge(event: PointerEvent): void {
    const path = event.composedPath();
    // One action is one tap, also where a listener or a label answers it with another click.
    if (isDispatching() || this.#last?.eventPhase) return;
    const isHandedOn = path[0] === this.#labelled;
    this.#labelled = undefined;
    if (isHandedOn) return;
    const label = path.find((node) => isElement(node) && node.localName === 'label') as HTMLLabelElement | undefined;
    if (label?.control && !path.includes(label.control)) {
      this.#labelled = label.control;
      setTimeout(() => (this.#labelled = undefined));
    }
    this.#tapping = !this.#hasPointer(event) || (this.#isOwed && event.detail) ? event : undefined;
    [this.#last, this.#isOwed, this.#tappedAt, this.#liftedAt] = [event, false, -Infinity, -Infinity];
  }

  /** A script's click may have a count with no pointer behind it, as from an extension for voice or keyboard control. */
  #hasPointer({ detail, pointerType, isTrusted }: PointerEvent): boolean {
    const now = performance.now();
    if (now - this.#tappedAt < SAME_MOMENT) return true;
    return Boolean(detail) && pointerType !== '' && (isTrusted || now - this.#liftedAt < PLAYED_CLICK_DELAY);
  }

  #tap(event: PointerEvent): void {
    const { zone } = this;
    const path = event.composedPath();
    if (!lists(zone.settings(), 'tap', 'doubletap') || !mayStartOn(zone, path)) return;
    const isFinger = event.isTrusted && event.detail && event.pointerType !== '';
    if (tapFor(zone, event, isFinger ? 'touch' : 'keyboard', isFinger ? event : middleOf(targetOf(path)))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}
