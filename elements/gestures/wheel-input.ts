import { describe } from '../../src/gestures/detail.js';
import type { GestureEventType } from '../../src/gestures/types.js';
import { dispatchInOrder, GestureEvent } from './gesture-event.js';
import type { ZoneContext } from './zone-context.js';

/** A run of wheel events is over after this many milliseconds without one. */
const PAUSE = 200;
/** A mouse's notch is 100 pixels or more, and would zoom far more than a trackpad does. */
const LARGEST_STEP = 25;
const PIXELS_PER_LINE = 16;

/** There is one wheel, so there is one run. It stays with the zone that it began in. */
let run: { owner: WheelInput; path: EventTarget[]; last?: WheelEvent; scale: number; timer?: number } | undefined;

/** Turns ctrl+wheel, which is also how browsers report a pinch on a trackpad, into pinch events. */
export class WheelInput {
  /** False for the rest of a run that has been cancelled. */
  isPinching = false;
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
    if (!this.isPinching) return;
    this.isPinching = false;
    this.#emit(type);
  }

  readonly #turn = (event: WheelEvent): void => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    if (this.#isBusy() || run?.last === event) return;

    const isNew = !run;
    const { owner } = (run ??= { owner: this, path: event.composedPath(), scale: 1 });
    run.last = event;
    clearTimeout(run.timer);
    run.timer = setTimeout(() => {
      owner.finish('pinchend');
      run = undefined;
    }, PAUSE);
    if (isNew) {
      owner.isPinching = true;
      owner.#emit('pinchstart');
    }
    const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1);
    run.scale *= Math.exp(-Math.max(-LARGEST_STEP, Math.min(pixels, LARGEST_STEP)) / 100);
    if (owner.isPinching) owner.#emit('pinch');
  };

  #emit(type: GestureEventType): void {
    const { path, last, scale } = run!;
    const detail = { ...describe('mouse', last!), scale, cancelled: type === 'pinchcancel' };
    this.#zone.showStates();
    dispatchInOrder(this.#zone.element, new GestureEvent(type, detail, path, last!));
  }
}
