import { allows, axisOf, describe, directionOf, isSwipe, STILL } from '../../../src/gestures/detail.js';
import type { GestureDetail, GestureEventType, Point } from '../../../src/gestures/types.js';
import { WheelFlick } from '../../../src/gestures/wheel-flick.js';
import { windowOf } from '../../../src/page/flat-tree.js';
import { elementsUpTo, mayStartOn } from '../paths.js';
import { roomIn } from '../native/scrolling.js';
import { drags, lists, type Path, type ZoneContext } from '../zone-context.js';

/** A run of wheel events is over after this many milliseconds without one. */
const PAUSE = 200;
/** Pixels for each `deltaMode`. */
const UNITS = [1, 16, 400];

interface Run {
  /** None where the run is left to the browser. */
  owner?: WheelPan;
  flick: WheelFlick;
  path: Path;
  last: WheelEvent;
  /** The delta that the pan has reported so far. */
  reported: Point;
  hasLifted?: boolean;
  isOver?: boolean;
  timer?: ReturnType<typeof setTimeout>;
  listening: AbortController;
}

/** There is one wheel, so there is one run. It stays with whoever took its first step. */
let run: Run | undefined;

/** How far a wheel event moves the content, which is against the scrolling. */
function stepOf({ deltaX, deltaY, deltaMode, shiftKey }: WheelEvent): Point {
  const [x, y] = shiftKey && !deltaX ? [deltaY, 0] : [deltaX, deltaY];
  return { x: 0 - x * UNITS[deltaMode], y: 0 - y * UNITS[deltaMode] };
}

function endRun(): void {
  const ended = run;
  clearTimeout(ended?.timer);
  ended?.listening.abort();
  ended?.owner?.finish('end');
  run = undefined;
}

/** Makes pans and swipes of a wheel, or of two fingers that scroll on a trackpad. */
export class WheelPan {
  isPanning = false;

  constructor(private readonly zone: ZoneContext) {
    const finish = (): void => this.finish('end');
    zone.element.addEventListener('pointerdown', finish, { capture: true, signal: zone.signal });
  }

  /** Follows a change of settings, or the zone's removal. */
  review(): void {
    const { element, isLive } = this.zone;
    const settings = this.zone.settings();
    const isOn = isLive && settings.wheel && drags(settings) && settings.pointerTypes.includes('mouse');
    if (isOn) element.addEventListener('wheel', this.#turn, { passive: false });
    else element.removeEventListener('wheel', this.#turn);
    if (!isOn || (this.isPanning && !lists(settings, 'pan'))) this.finish('cancel');
  }

  /** Nothing more is recognised in the rest of the run. */
  finish(how: 'end' | 'cancel'): void {
    const finished = run;
    if (finished?.owner !== this || finished.isOver) return;
    if (how === 'end') this.#lift(finished);
    finished.isOver = true;
    if (this.isPanning) {
      this.isPanning = false;
      this.#emit(`pan${how}`, finished, { cancelled: how === 'cancel' });
    }
    this.zone.show();
  }

  readonly #turn = (event: WheelEvent & { momentum?: boolean }): void => {
    const step = stepOf(event);
    if (event.ctrlKey) return endRun();
    if (!directionOf(step) || this.zone.isTouched) return;
    if (run?.last !== event) {
      if (!run?.flick.add(step, event.timeStamp, event.momentum)) this.#begin(event, step);
      run!.last = event;
      clearTimeout(run!.timer);
      run!.timer = setTimeout(endRun, PAUSE);
    } else if (run.owner) return;

    // Each zone on the way up may take a flick, until it is clear which way that goes.
    const current = run!;
    if (!current.owner && !current.isOver && this.#wants(event, current)) this.#own(current);
    if (current.owner) {
      event.preventDefault();
      current.owner.#follow(current);
    }
  };

  #begin(event: WheelEvent, step: Point): void {
    endRun();
    const flick = new WheelFlick(event.timeStamp);
    flick.add(step, event.timeStamp);
    run = { flick, path: event.composedPath(), last: event, reported: STILL, listening: new AbortController() };
  }

  #wants(event: WheelEvent & { momentum?: boolean }, { flick, path }: Run): boolean {
    const { zone } = this;
    const { axis, angle } = zone.settings();
    const { delta } = flick.tracker;
    const way = directionOf(delta);
    // Once the browser scrolls, its events cannot be cancelled.
    const isTaken = event.defaultPrevented || event.momentum || (event.isTrusted && !event.cancelable);
    if (isTaken || !way || !path.includes(zone.element) || !mayStartOn(zone, path)) return false;
    if (!allows(axis, describe('', STILL, angle, delta).direction)) return false;
    const { mover } = zone;
    mover?.grab(path);
    const scrolls =
      !mover?.comesFirst(way) && elementsUpTo(path, zone.element).some((each) => roomIn(each).includes(way));
    // At its end, a moved element lets the page scroll on. Sideways that would go back in the history.
    const isWanted = !scrolls && (!mover || axisOf(way) === 'x' || mover.hasRoom(way));
    if (!isWanted) zone.show();
    return isWanted;
  }

  #own(current: Run): void {
    current.owner = this;
    const escape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || current.isOver || current.hasLifted) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      this.finish('cancel');
    };
    const { signal } = current.listening;
    windowOf(this.zone.element).addEventListener('keydown', escape, { capture: true, signal });
    this.isPanning = lists(this.zone.settings(), 'pan');
    if (this.isPanning) this.#emit('panstart', current, { moveX: 0, moveY: 0 });
  }

  #follow(current: Run): void {
    if (current.isOver) return;
    if (this.isPanning) this.#emit('panmove', current);
    this.zone.show();
    if (current.flick.isCoasting) this.#lift(current);
  }

  /** A swipe comes as the fingers leave the trackpad, and not a second later when the coasting is over. */
  #lift(current: Run): void {
    const { peak } = current.flick;
    const settings = this.zone.settings();
    const detail = this.#detailOf(current, peak);
    if (current.hasLifted || current.isOver) return;
    if (lists(settings, 'swipe') && isSwipe(detail, settings)) {
      current.hasLifted = true;
      for (const type of ['swipe', `swipe${detail.direction!}`] as const)
        this.zone.emit(type, detail, current.path, current.last);
    }
    this.zone.mover?.endFlick(peak);
  }

  #detailOf({ flick, last }: Run, velocity: Point): GestureDetail {
    const at = { x: last.clientX, y: last.clientY };
    return describe('mouse', at, this.zone.settings().angle, flick.tracker.delta, velocity);
  }

  #emit(type: GestureEventType, current: Run, more?: Partial<GestureDetail>): void {
    const { delta, velocity } = current.flick.tracker;
    const move = { x: delta.x - current.reported.x, y: delta.y - current.reported.y };
    const { moveX, moveY } = describe('', STILL, this.zone.settings().angle, move);
    if (type !== 'panstart') current.reported = delta;
    this.zone.emit(type, { ...this.#detailOf(current, velocity), moveX, moveY, ...more }, current.path, current.last);
  }
}
