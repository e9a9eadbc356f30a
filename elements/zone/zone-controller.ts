import { TapCounter } from '../../src/gestures/tap-counter.js';
import type { GestureDetail, GestureEventType } from '../../src/gestures/types.js';
import { warn } from '../warn.js';
import { ClickInput } from './input/click-input.js';
import { dispatchInOrder, GestureEvent, zones } from './gesture-event.js';
import { handleKey } from './input/keyboard-input.js';
import type { Mover } from './moving/mover.js';
import type { WheelPan } from './moving/wheel-pan.js';
import { isDisabled } from './native/native-behaviour.js';
import { matchOn } from './paths.js';
import { PointerInput } from './input/pointer-input.js';
import { TapWaiter } from './input/tap-waiter.js';
import { WheelInput } from './input/wheel-input.js';
import { lists, type Path, type ZoneContext, type ZoneHost, type ZoneSettings } from './zone-context.js';
import { ZoneStyle } from './native/zone-style.js';

/** The code for `moves` and `wheel`, which only a page that uses them downloads. */
let moving: typeof import('./moving/moving.js') | undefined;

/** Several tags may give their gestures to one element. */
const controllers = new WeakMap<EventTarget, Set<ZoneController>>();

const mayDoubleTap = (node: EventTarget): boolean =>
  [...(controllers.get(node) ?? [])].some(({ settings }) => lists(settings(), 'doubletap'));

/** Gives one element the gestures of a zone: it joins all kinds of input to the events, states and movement. */
export class ZoneController implements ZoneContext {
  readonly taps = new TapCounter();
  readonly settings: () => ZoneSettings;
  mover?: Mover;
  /** Resolves when all the code that the settings need is there. */
  loaded?: Promise<void>;
  readonly #listening = new AbortController();
  readonly signal = this.#listening.signal;
  readonly #style: ZoneStyle;
  readonly #pointers: PointerInput;
  readonly #wheel: WheelInput;
  readonly #waiter = new TapWaiter(() => Boolean(this.#pointers.stroke?.isHeld));
  #wheelPan?: WheelPan;
  #highlighted?: Element;

  constructor(
    readonly host: ZoneHost,
    readonly element: HTMLElement,
  ) {
    this.settings = host.settings;
    zones.add(element);
    controllers.set(element, new Set(controllers.get(element)).add(this));
    this.#style = new ZoneStyle(this, () => this.#pointers.review());
    this.#pointers = new PointerInput(this, this.#style, new ClickInput(this));
    this.#wheel = new WheelInput(this);
    element.addEventListener('keydown', (event) => handleKey(this, event), { signal: this.signal });
  }

  get isLive(): boolean {
    return !this.signal.aborted && this.host.tag.isConnected && this.element.isConnected;
  }

  get isTouched(): boolean {
    return this.#pointers.stroke?.isOver === false;
  }

  /** Follows a change of settings, or the zone's removal. */
  review(): void {
    const { moves, wheel } = this.settings();
    if ((moves || wheel) && !moving) this.loaded ??= this.#load();
    if (moving && moves) this.mover ??= new moving.Mover(this);
    if (moving && wheel) this.#wheelPan ??= new moving.WheelPan(this);
    this.#style.review();
    for (const part of [this.#pointers, this.#wheel, this.#wheelPan, this.mover]) part?.review();
    if (!moves) this.mover = undefined;
    if (!this.isLive || !lists(this.settings(), 'tap')) this.#waiter.drop();
  }

  cancel(): void {
    this.#waiter.drop();
    this.#pointers.cancel();
    this.#wheel.finish('cancel');
    this.#wheelPan?.finish('cancel');
  }

  /** Lets go of the element for good. */
  end(): void {
    this.#listening.abort();
    this.review();
    const others = controllers.get(this.element)!;
    others.delete(this);
    if (!others.size && this.element !== this.host.tag) zones.delete(this.element);
  }

  emit(type: GestureEventType, detail: GestureDetail, path: Path, source: Event): boolean {
    const event = new GestureEvent(type, detail, path, source);
    const fire = (): void => dispatchInOrder(this.element, event);
    const { tapWaits, doubletapDelay } = this.settings();
    if (type === 'tap' && tapWaits && path.some(mayDoubleTap)) this.#waiter.add(detail.count, doubletapDelay, fire);
    else {
      if (type !== 'doubletap') this.#waiter.flush();
      this.#showStates();
      this.mover?.follow(type, detail, path);
      fire();
    }
    return !event.defaultPrevented;
  }

  show(): void {
    this.#showStates();
    this.#waiter.review();
    this.mover?.show();
  }

  warn(message: string): void {
    warn(this.host.tag, message);
  }

  async #load(): Promise<void> {
    try {
      moving = await import('./moving/moving.js');
    } catch (error) {
      this.loaded = undefined;
      const hint = 'keep chunks/ beside the script';
      return this.warn(`could not load the code for moves and wheel; ${hint} (${String(error)})`);
    }
    this.review();
  }

  #showStates(): void {
    const { stroke, isHeld, path } = this.#pointers;
    const { highlight, panAfter } = this.settings();
    const isArmed = panAfter && stroke?.hasRested && !stroke.isOver;
    this.host.setStates({
      active: isHeld,
      pressed: stroke?.isActive('press') || isArmed,
      panning: stroke?.isActive('pan') || this.#wheelPan?.isPanning,
      pinching: stroke?.isActive('pinch') || this.#wheel.active.has('pinch'),
    });
    const isLit = highlight && stroke?.isHeld && !stroke.isCatch && !isDisabled(path);
    const highlighted = isLit ? matchOn(path, this.element, highlight) : undefined;
    if (highlighted === this.#highlighted) return;
    this.#highlighted?.removeAttribute('data-active');
    (this.#highlighted = highlighted)?.setAttribute('data-active', '');
  }
}
