import { describe } from '../../src/gestures/detail.js';
import type { GestureEventType } from '../../src/gestures/types.js';
import { dispatchInOrder, GestureEvent } from './gesture-event.js';
import type { ZoneContext } from './zone-context.js';

/** A run of wheel events is over after this many milliseconds without one. */
const PAUSE = 200;
/** A mouse's notch is 100 pixels or more, and would zoom far more than a trackpad does. */
const LARGEST_STEP = 25;
const PIXELS_PER_LINE = 16;

/** Wheel events that an inner zone has used. */
const used = new WeakSet<Event>();

/** Turns ctrl+wheel, which is also how browsers report a pinch on a trackpad, into pinch events. */
export class WheelInput {
  run?: { path: EventTarget[]; last: WheelEvent; scale: number; timer?: number };
  readonly #zone: ZoneContext;
  readonly #isBusy: () => boolean;

  /** @param isBusy Whether fingers are on the zone. */
  constructor(zone: ZoneContext, isBusy: () => boolean) {
    this.#zone = zone;
    this.#isBusy = isBusy;
    zone.element.addEventListener('pointerdown', () => this.finish('pinchend'), true);
  }

  /** Follows a change of settings, or the zone's removal. */
  review(): void {
    const { element, settings } = this.#zone;
    const { gestures, pointerTypes } = settings();
    if (element.isConnected && gestures.includes('pinch') && pointerTypes.includes('mouse')) {
      element.addEventListener('wheel', this.#turn, { passive: false });
    } else {
      element.removeEventListener('wheel', this.#turn);
      this.finish('pinchcancel');
    }
  }

  finish(type: 'pinchend' | 'pinchcancel'): void {
    const { run } = this;
    if (!run) return;
    clearTimeout(run.timer);
    this.run = undefined;
    this.#emit(type, run);
  }

  readonly #turn = (event: WheelEvent): void => {
    if (!event.ctrlKey || used.has(event)) return;
    used.add(event);
    event.preventDefault();
    if (this.#isBusy()) return;

    const isNew = !this.run;
    const run = (this.run ??= { path: event.composedPath(), last: event, scale: 1 });
    run.last = event;
    clearTimeout(run.timer);
    run.timer = setTimeout(() => this.finish('pinchend'), PAUSE);
    if (isNew) this.#emit('pinchstart', run);
    const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1);
    run.scale *= Math.exp(-Math.max(-LARGEST_STEP, Math.min(pixels, LARGEST_STEP)) / 100);
    if (this.run) this.#emit('pinch', run);
  };

  #emit(type: GestureEventType, { path, last, scale }: NonNullable<WheelInput['run']>): void {
    const detail = {
      ...describe('mouse', { x: last.clientX, y: last.clientY }),
      scale,
      cancelled: type === 'pinchcancel',
    };
    this.#zone.showStates();
    dispatchInOrder(this.#zone.element, new GestureEvent(type, detail, path, last));
  }
}
