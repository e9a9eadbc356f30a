// This bundle must stay under 9 kB, so it does without Lit's templates and decorators.
import { ReactiveElement } from '@lit/reactive-element';
import { TapCounter } from '../src/gestures/tap-counter.js';
import type { Axis } from '../src/gestures/types.js';
import { zones } from './gestures/gesture-event.js';
import { handleKey } from './gestures/keyboard-input.js';
import { sheetFor } from './gestures/native-behaviour.js';
import { PointerInput } from './gestures/pointer-input.js';
import { WheelInput } from './gestures/wheel-input.js';
import type { ZoneContext, ZoneSettings } from './gestures/zone-context.js';
import { RULES, type Words, type ZoneOptions } from './gestures/zone-options.js';
import { warn } from './report.js';

/**
 * Recognises gestures on its content, and fires each as one `GestureEvent` that bubbles.
 *
 * @slot - The content.
 * @fires {GestureEvent} tap - Also `doubletap`, and `tapoutside`, which does not bubble.
 * @fires {GestureEvent} press - Then `pressup`.
 * @fires {GestureEvent} panstart - Then `panmove`, and `panend` or `pancancel`.
 * @fires {GestureEvent} swipe - Then `swipeleft`, `swiperight`, `swipeup` or `swipedown`.
 * @fires {GestureEvent} pinchstart - Then `pinch`, and `pinchend` or `pinchcancel`.
 * @fires {GestureEvent} rotatestart - Then `rotate`, and `rotateend` or `rotatecancel`.
 * @cssstate active - A finger is on it, as on a button.
 * @cssstate pressed - During a press.
 * @cssstate panning - During a pan.
 * @cssstate pinching - During a pinch.
 */
export class GestureZone extends ReactiveElement implements ZoneOptions {
  static override properties = {
    gestures: {},
    pointerTypes: { attribute: 'pointer-types' },
    axis: {},
    threshold: {},
    pressDelay: { attribute: 'press-delay' },
    doubletapDelay: { attribute: 'doubletap-delay' },
    swipeDistance: { attribute: 'swipe-distance' },
    swipeVelocity: { attribute: 'swipe-velocity' },
    angle: {},
    disabled: { type: Boolean, reflect: true },
  };

  /** What a missing or bad attribute stands for. A subclass may give its own. */
  static defaults: Partial<ZoneOptions> = {
    gestures: 'tap swipe pinch',
    pointerTypes: 'mouse touch pen',
    axis: '',
    threshold: 10,
    pressDelay: 500,
    doubletapDelay: 300,
    swipeDistance: 30,
    swipeVelocity: 0.3,
    angle: 0,
  };

  /** Any of `tap doubletap press pan swipe pinch rotate tapoutside`. */
  declare gestures: Words;

  /** Any of `mouse touch pen`. */
  declare pointerTypes: Words;

  /** Limits pans and swipes to `x` or `y`, and leaves the other axis to scrolling. */
  declare axis: Axis | '';

  /** How many pixels a tap or press may stray, and a pan must cover to start. */
  declare threshold: number;

  /** Milliseconds until a press. */
  declare pressDelay: number;

  /** The longest gap between the taps of a series, in milliseconds. */
  declare doubletapDelay: number;

  /** The shortest swipe, in pixels. */
  declare swipeDistance: number;

  /** The slowest swipe, in pixels per millisecond over its last 100 ms. */
  declare swipeVelocity: number;

  /** How far the content is turned, in degrees clockwise. Deltas, velocities, direction and `axis` turn with it. */
  declare angle: number;

  /** Recognises nothing, and cancels what is under way. */
  disabled: boolean = false;

  #settings!: ZoneSettings;
  readonly #states = this.attachInternals().states;
  readonly #context: ZoneContext = {
    element: this,
    taps: new TapCounter(),
    settings: () => {
      if (this.isUpdatePending) this.performUpdate();
      return this.#settings;
    },
    showStates: () => this.#showStates(),
  };
  readonly #pointers = new PointerInput(this.#context);
  readonly #wheel = new WheelInput(this.#context, () => Boolean(this.#pointers.stroke));

  constructor() {
    super();
    zones.add(this);
    Object.assign(this, this.#defaults);
    this.addEventListener('keydown', (event) =>
      event.key === 'Escape' ? this.cancel() : handleKey(this.#context, event),
    );
  }

  get #defaults(): Partial<ZoneOptions> {
    return { ...GestureZone.defaults, ...(this.constructor as typeof GestureZone).defaults };
  }

  /** Abandons the gesture under way. Nothing more is recognised until its fingers have lifted. */
  cancel(): void {
    this.#pointers.cancel();
    this.#wheel.finish('pinchcancel');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // At once, so that `touch-action` is in place before the first frame.
    this.requestUpdate();
    this.performUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // The update comes in a microtask, so a zone that is only being moved keeps its gesture.
    this.requestUpdate();
  }

  protected override createRenderRoot(): ShadowRoot {
    const root = this.attachShadow({ mode: 'open' });
    root.append(document.createElement('slot'));
    return root;
  }

  protected override willUpdate(): void {
    const settings: Partial<Record<keyof ZoneSettings, unknown>> = {};
    for (const name of Object.keys(RULES) as (keyof ZoneOptions)[]) settings[name] = this.#read(name);
    if (this.disabled) settings.gestures = settings.pointerTypes = [];
    this.#settings = settings as ZoneSettings;
  }

  protected override updated(): void {
    this.shadowRoot!.adoptedStyleSheets = [sheetFor(this.#settings)];
    this.#pointers.review();
    this.#wheel.review();
  }

  /** Parses an option, and leaves its property at the value that is in force. */
  #read(name: keyof ZoneOptions): unknown {
    const rule = RULES[name];
    const fallback = this.#defaults[name]!;
    let given = this[name] ?? fallback;
    let parsed = rule.parse(given);
    if (parsed === undefined) {
      warn(
        this,
        `${name.replace(/[A-Z]/, '-$&').toLowerCase()}="${String(given)}" is ignored; it takes ${rule.expected}`,
      );
      given = fallback;
      parsed = rule.parse(fallback);
    }
    Object.assign(this, { [name]: Array.isArray(parsed) ? given : parsed });
    return parsed;
  }

  #showStates(): void {
    const { stroke, isHeld } = this.#pointers;
    const states = {
      active: isHeld,
      pressed: stroke?.isActive('press'),
      panning: stroke?.isActive('pan'),
      pinching: stroke?.isActive('pinch') || this.#wheel.isPinching,
    };
    for (const [state, isOn] of Object.entries(states)) this.#states[isOn ? 'add' : 'delete'](state);
  }
}
