import { describe } from '../../../src/gestures/detail.js';
import type { GestureEventType } from '../../../src/gestures/types.js';
import { windowOf } from '../../../src/page/flat-tree.js';
import { isOnBackdrop, middleOf } from '../native/native-behaviour.js';
import { useUp } from './page-pointers.js';
import { mayStartOn } from '../paths.js';
import { lists, pinches, type Path, type ZoneContext } from '../zone-context.js';

/** A run of wheel events is over after this many milliseconds without one. */
const PAUSE = 200;
/** Safari says when its gesture ends. This is in case that is missed. */
const LONGEST_REST = 5000;
/** A mouse's notch is 100 pixels or more, and would zoom far more than a trackpad does. */
const LARGEST_STEP = 25;
const PIXELS_PER_LINE = 16;
const SAFARI_TYPES = ['gesturestart', 'gesturechange', 'gestureend'];

type TwoFingers = 'pinch' | 'rotate';

/** Safari's event for two fingers on a trackpad. Both measures count from its start. */
type SafariEvent = MouseEvent & { scale: number; rotation: number };

interface Run {
  owner: WheelInput;
  path: Path;
  isSafari: boolean;
  last: MouseEvent;
  scale: number;
  rotation: number;
  isCancelled?: boolean;
  timer?: ReturnType<typeof setTimeout>;
  listening: AbortController;
}

/** There is one wheel, so there is one run. It stays with the zone that it began in. */
let run: Run | undefined;

/** Makes a pinch of ctrl+wheel, which is how most browsers report one on a trackpad, and of Safari's own events. */
export class WheelInput {
  readonly active = new Set<TwoFingers>();
  /** Whether the last pointer to come was a finger. */
  #isFinger = false;

  constructor(private readonly zone: ZoneContext) {
    const options = { capture: true, signal: zone.signal };
    zone.element.addEventListener('pointerdown', () => this.finish('end'), options);
    zone.element.addEventListener('pointerover', (event) => (this.#isFinger = event.pointerType === 'touch'), options);
  }

  /** Follows a change of settings, or the zone's removal. */
  review(): void {
    const { element, isLive } = this.zone;
    const settings = this.zone.settings();
    const isOn = isLive && settings.pointerTypes.includes('mouse');
    const listen = (type: string, listener: (event: never) => void, isWanted: boolean): void =>
      isOn && isWanted
        ? element.addEventListener(type, listener as EventListener, { passive: false })
        : element.removeEventListener(type, listener as EventListener);
    listen('wheel', this.#turn, lists(settings, 'pinch'));
    for (const type of SAFARI_TYPES) listen(type, this.#gesture, pinches(settings));
    if ([...this.active].some((gesture) => !isOn || !lists(settings, gesture))) this.finish('cancel');
  }

  /** Nothing more is recognised in the rest of the run. */
  finish(how: 'end' | 'cancel'): void {
    if (run?.owner !== this) return;
    const finished = run;
    finished.isCancelled = true;
    for (const gesture of this.active) {
      this.active.delete(gesture);
      this.#emit(`${gesture}${how}`, finished);
    }
    this.zone.show();
  }

  readonly #turn = (event: WheelEvent & { momentum?: boolean }): void => {
    // A scroll that is under way cannot be stopped, and is no pinch if Ctrl goes down meanwhile.
    const isScroll = event.momentum || (event.isTrusted && !event.cancelable);
    const mayBegin = !isScroll && Math.abs(event.deltaY) >= Math.abs(event.deltaX);
    if (!event.ctrlKey || !event.deltaY || !(run || mayBegin) || !this.#takes(event) || run?.isSafari) return;
    const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1);
    const factor = Math.exp(-Math.max(-LARGEST_STEP, Math.min(pixels, LARGEST_STEP)) / 100);
    const current = this.#join(event, false);
    current.owner.#change(current, current.scale * factor, 0);
  };

  readonly #gesture = (event: SafariEvent): void => {
    const isPagesOwn = this.#isFinger && !this.zone.settings().pointerTypes.includes('touch');
    if (isPagesOwn || !this.#takes(event)) return;
    if (event.type === 'gesturestart') endRun();
    const current = this.#join(event, true);
    if (event.type === 'gestureend') endRun();
    else if (event.scale > 0) current.owner.#change(current, event.scale, event.rotation || 0);
  };

  /** On a touch screen Safari sends its events too, and the fingers' own events are used. */
  #takes(event: MouseEvent): boolean {
    if (event.defaultPrevented || run?.last === event || isOnBackdrop(event)) return false;
    if (!run && !mayStartOn(this.zone, event.composedPath())) return false;
    event.preventDefault();
    return !this.zone.isTouched;
  }

  #join(event: MouseEvent, isSafari: boolean): Run {
    if (!run) {
      const listening = new AbortController();
      run = { owner: this, path: event.composedPath(), isSafari, last: event, scale: 1, rotation: 0, listening };
      const escape = (key: KeyboardEvent): void => {
        if (key.key !== 'Escape' || !this.active.size) return;
        useUp(key);
        this.finish('cancel');
      };
      windowOf(this.zone.element).addEventListener('keydown', escape, { capture: true, signal: listening.signal });
    }
    run.last = event;
    clearTimeout(run.timer);
    run.timer = setTimeout(endRun, isSafari ? LONGEST_REST : PAUSE);
    return run;
  }

  #change(current: Run, scale: number, rotation: number): void {
    const settings = this.zone.settings();
    const hasBegun = {
      pinch: Math.abs(scale - 1) > settings.pinchThreshold,
      rotate: Math.abs(rotation) > settings.rotateThreshold,
    };
    const gestures = (['pinch', 'rotate'] as const).filter((gesture) => lists(settings, gesture));
    for (const gesture of gestures) {
      if (current.isCancelled || !hasBegun[gesture] || this.active.has(gesture)) continue;
      this.active.add(gesture);
      this.#emit(`${gesture}start`, current);
    }
    Object.assign(current, { scale, rotation });
    for (const gesture of gestures) if (this.active.has(gesture)) this.#emit(gesture, current);
    this.zone.show();
  }

  #emit(type: GestureEventType, { path, last, scale, rotation }: Run): void {
    const at = 'clientX' in last ? { x: last.clientX, y: last.clientY } : middleOf(this.zone.element);
    this.zone.emit(type, { ...describe('mouse', at), scale, rotation, cancelled: type.endsWith('cancel') }, path, last);
  }
}

function endRun(): void {
  clearTimeout(run?.timer);
  run?.listening.abort();
  run?.owner.finish('end');
  run = undefined;
}
