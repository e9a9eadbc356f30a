import { axisOf, directionOf } from '../../src/gestures/detail.js';
import { Stroke, type Zone } from '../../src/gestures/stroke.js';
import { TapCounter } from '../../src/gestures/tap-counter.js';
import { GESTURES, type Gesture, type Point } from '../../src/gestures/types.js';
import { dispatchInOrder, GestureEvent } from './gesture-event.js';
import { gesturesTakenBy, isField, isOnScrollbar, scrollsAlong } from './native-behaviour.js';
import { clickless, forgetLostPointers, land, sourceEventOf, wait } from './page-pointers.js';
import { drags, type ZoneContext } from './zone-context.js';

const ALL_BUT_OUTSIDE = GESTURES.filter((gesture) => gesture !== 'tapoutside');

/** The strokes that began inside their zone. */
const inside = new WeakSet<Stroke>();

function isWithin(element: Element, { x, y }: Point): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return x >= left && x < right && y >= top && y < bottom;
}

/** Starts a zone's strokes, and turns what they recognise into events. */
export class PointerInput {
  stroke?: Stroke;
  readonly #zone: ZoneContext;
  #outside?: Stroke;
  #pressTimer?: number;
  /** Whether the stroke's pan has been kept from scrolling, and so stays a pan whichever way it turns. */
  #isKept = false;

  constructor(zone: ZoneContext) {
    this.#zone = zone;
    const { element } = zone;
    element.addEventListener('pointerdown', (event) => this.#landInside(event));
    // The document cannot see into a closed shadow root, so it is the zone that tells a pointer to be inside.
    element.addEventListener('pointerdown', () => this.#outside?.close(), true);
    element.addEventListener('dragstart', (event) => {
      if (drags(zone.settings()) && !isField(event.composedPath()[0])) event.preventDefault();
    });
  }

  /** Whether the zone is the innermost one under a finger that could still tap it. */
  get isHeld(): boolean {
    const { stroke } = this;
    return Boolean(stroke?.isHeld) && ![...stroke!.inner].some((other) => inside.has(other));
  }

  /** Follows a change of settings, or the zone's removal. */
  review(): void {
    const { element } = this.#zone;
    const settings = this.#zone.settings();
    for (const stroke of [this.stroke, this.#outside]) {
      if (stroke && element.isConnected && settings.pointerTypes.includes(stroke.pointerType)) stroke.review();
      else stroke?.close();
    }
    if (element.isConnected && settings.gestures.includes('tapoutside'))
      document.addEventListener('pointerdown', this.#landAnywhere, true);
    else document.removeEventListener('pointerdown', this.#landAnywhere, true);
    // The browser waits for such a listener before it scrolls, so it is there only if it may be needed.
    if (drags(settings)) element.addEventListener('touchmove', this.#keepFromScrollers, { passive: false });
    else element.removeEventListener('touchmove', this.#keepFromScrollers);
  }

  /** Abandons the fingers in every zone that follows them, or an outer one would take over. */
  cancel(): void {
    for (const stroke of this.stroke?.neighbours ?? []) stroke.close();
    this.#outside?.close();
  }

  #accepts(event: PointerEvent, current: () => Stroke | undefined): boolean {
    forgetLostPointers(event);
    const type = current()?.pointerType ?? event.pointerType;
    return (
      event.button === 0 &&
      type === event.pointerType &&
      this.#zone.settings().pointerTypes.includes(type) &&
      !isOnScrollbar(event)
    );
  }

  #landInside(event: PointerEvent): void {
    if (!this.#accepts(event, () => this.stroke)) return;
    if (!this.stroke) {
      const { element, taps, settings } = this.#zone;
      const target = event.composedPath()[0] as Element;
      // A drag in a field selects or slides, and is no finger returning to a button.
      const contains = (point: Point): boolean =>
        !isField(target) && (isWithin(element, point) || isWithin(target, point));
      this.stroke = this.#begin(event, { taps, contains }, [
        'tapoutside',
        ...gesturesTakenBy(target, event.pointerType),
      ]);
      inside.add(this.stroke);
      const { pressDelay } = settings();
      this.#pressTimer = setTimeout(wait, pressDelay, event.pointerId, event.timeStamp + pressDelay);
    }
    land(this.stroke, event);
  }

  readonly #landAnywhere = (event: PointerEvent): void => {
    if (!this.#accepts(event, () => this.#outside)) return;
    land(
      (this.#outside ??= this.#begin(event, { taps: new TapCounter(), contains: () => false }, ALL_BUT_OUTSIDE)),
      event,
    );
  };

  #begin(event: PointerEvent, place: Pick<Zone, 'taps' | 'contains'>, barred: readonly Gesture[]): Stroke {
    const { element, settings, showStates } = this.#zone;
    const path = event.composedPath();
    const emit: Zone['emit'] = (type, detail) => {
      showStates();
      const gesture = new GestureEvent(type, detail, path, sourceEventOf(stroke) ?? event);
      dispatchInOrder(element, gesture);
      if (gesture.defaultPrevented) clickless.add(stroke);
    };
    const update = (): void => {
      if (!stroke.fingers) this.#release(stroke);
      showStates();
    };
    const stroke: Stroke = new Stroke({ ...place, settings, emit, update }, event.pointerType, event.timeStamp, barred);
    return stroke;
  }

  #release(stroke: Stroke): void {
    if (stroke === this.#outside) this.#outside = undefined;
    if (stroke !== this.stroke) return;
    this.stroke = undefined;
    this.#isKept = false;
    clearTimeout(this.#pressTimer);
  }

  /** `touch-action` does not reach into a scroller, so a list that scrolls down would also swallow sideways drags. */
  readonly #keepFromScrollers = (event: TouchEvent): void => {
    const { stroke } = this;
    if (!stroke?.wants('pan', 'swipe') || !event.cancelable) return;
    const isOurs = this.#isKept || (stroke.fingers > 1 ? stroke.isActive('pan') : !this.#mayScroll(stroke, event));
    if (!isOurs) return;
    this.#isKept ||= stroke.isActive('pan');
    event.preventDefault();
  };

  /** Whether the zone's `touch-action`, or a scroller under the finger, asks for the axis that it moves along. */
  #mayScroll(stroke: Stroke, event: TouchEvent): boolean {
    const { element } = this.#zone;
    const axis = axisOf(directionOf(stroke.tracker.delta));
    const path = event.composedPath();
    return (
      new RegExp(`auto|manipulation|pan-${axis}`).test(getComputedStyle(element).touchAction) ||
      path.slice(0, path.indexOf(element)).some((node) => scrollsAlong(node, axis))
    );
  }
}
