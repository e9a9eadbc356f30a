import { UNMOVED } from '../src/gestures/detail.js';
import type { Axis, Transform } from '../src/gestures/types.js';
import { looksFalse, warningAboutBoolean } from '../src/support/booleans.js';
import { describe } from '../src/support/describe.js';
import { BaseElement, setStates } from './base-element.js';
import type { AddListener, RemoveListener } from './event-types.js';
import { warn, warnOfBadValue } from './warn.js';
import { zones, type GestureEventMap } from './zone/gesture-event.js';
import { sheetFor } from './zone/native/sheets.js';
import type { ZoneHost, ZoneSettings } from './zone/zone-context.js';
import { ZoneController } from './zone/zone-controller.js';
import { isFlag, parseTransform, RULES, warningsAbout, type Words, type ZoneOptions } from './zone/zone-options.js';
import { ZoneTarget } from './zone/zone-target.js';

/** The attribute's text reaches the property, so that a `"false"` can be warned of. */
const FLAG = { type: Boolean, converter: (text: string | null) => text };

/**
 * Recognises gestures on its content, and fires each as one `GestureEvent` that bubbles. It can also move an element.
 *
 * @tag gesture-zone
 * @slot - The content.
 * @fires {GestureEvent} tap - A pointer went down and up without moving, however slowly. A click from the keyboard is a tap too.
 * @fires {GestureEvent} doubletap - Follows every second `tap` of a quick series.
 * @fires {GestureEvent} tapoutside - A tap anywhere else on the page. It does not bubble.
 * @fires {GestureEvent} press - A pointer has been held for `press-delay`. No tap or click follows, but a pan can.
 * @fires {GestureEvent} pressup - A press has ended. It always follows a `press`.
 * @fires {GestureEvent} panstart - The centre of the fingers has moved past `threshold`.
 * @fires {GestureEvent} panmove - A pan has moved, even outside the zone.
 * @fires {GestureEvent} panend - The fingers of a pan have lifted.
 * @fires {GestureEvent} pancancel - A pan was cancelled.
 * @fires {GestureEvent} swipe - A quick drag has ended. It fires once, before `panend`.
 * @fires {GestureEvent} swipeleft - Follows a `swipe` to the left.
 * @fires {GestureEvent} swiperight - Follows a `swipe` to the right.
 * @fires {GestureEvent} swipeup - Follows a `swipe` upward.
 * @fires {GestureEvent} swipedown - Follows a `swipe` downward.
 * @fires {GestureEvent} pinchstart - Two fingers or more begin to spread or close.
 * @fires {GestureEvent} pinch - A pinch has changed. See `detail.scale`.
 * @fires {GestureEvent} pinchend - Fewer than two fingers of a pinch are left.
 * @fires {GestureEvent} pinchcancel - A pinch was cancelled.
 * @fires {GestureEvent} rotatestart - Two fingers or more begin to turn.
 * @fires {GestureEvent} rotate - A rotation has changed. See `detail.rotation`.
 * @fires {GestureEvent} rotateend - Fewer than two fingers of a rotation are left.
 * @fires {GestureEvent} rotatecancel - A rotation was cancelled.
 * @fires {CustomEvent<Transform>} transform - The moved element has a new transform, which is the `detail`.
 * @fires {CustomEvent<Transform>} settle - The moved element has come to rest.
 * @cssstate active - A pointer is down, and has not moved or scrolled yet. Only the innermost zone has it.
 * @cssstate pressed - During a press, including the one that `pan-after` waits for.
 * @cssstate panning - During a pan.
 * @cssstate pinching - During a pinch.
 */
export class GestureZone extends BaseElement implements ZoneOptions {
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
    pinchThreshold: { attribute: 'pinch-threshold' },
    rotateThreshold: { attribute: 'rotate-threshold' },
    buttons: {},
    fingers: {},
    panAfter: { attribute: 'pan-after' },
    // Vue and Svelte write `false` as text into an attribute that has a dash.
    tapWaits: {
      type: Boolean,
      converter: (text: string | null) => !looksFalse(text ?? '') && text,
      attribute: 'tap-waits',
    },
    wheel: FLAG,
    handle: {},
    ignore: {},
    highlight: {},
    for: {},
    moves: {},
    bounds: {},
    minScale: { attribute: 'min-scale' },
    maxScale: { attribute: 'max-scale' },
    inertia: FLAG,
    snap: {},
    // Listed so that a value from before the tag was defined is taken over.
    transform: { attribute: false, noAccessor: true },
    disabled: { type: Boolean, reflect: true },
  };

  /** The values that are used when an attribute is missing or invalid. A subclass can override them. */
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
    pinchThreshold: 0,
    rotateThreshold: 0,
    buttons: 'primary',
    fingers: '',
    panAfter: '',
    tapWaits: false,
    wheel: false,
    handle: '',
    ignore: '',
    highlight: '',
    for: '',
    moves: false,
    bounds: '',
    minScale: 0.01,
    maxScale: 100,
    inertia: false,
    snap: '',
  };

  /** The gestures to recognise: any of `tap doubletap press pan swipe pinch rotate tapoutside`. */
  declare gestures: Words;

  /** The kinds of pointer to accept: any of `mouse touch pen`. */
  declare pointerTypes: Words;

  /** Limits pans and swipes to `x` or `y`, and leaves the other axis to scrolling. */
  declare axis: Axis | '';

  /** How many pixels a pointer must move to start a pan. A tap or a press can move up to this far. */
  declare threshold: number;

  /** How many milliseconds a pointer must be held down for a press. */
  declare pressDelay: number;

  /** The longest pause between the taps of a double tap, in milliseconds. They must also be within 30 px. */
  declare doubletapDelay: number;

  /** The minimum length of a swipe, in pixels along its main axis. */
  declare swipeDistance: number;

  /** The minimum speed of a swipe, in pixels per millisecond over its last 100 ms. 0 accepts slow drags. */
  declare swipeVelocity: number;

  /**
   * Set this if the content is rotated, in degrees clockwise. Deltas, velocities, `direction` and `axis` are rotated to
   * match.
   */
  declare angle: number;

  /** How far the scale must be from 1 for a pinch to start, as in `0.1` or `10%`. */
  declare pinchThreshold: number;

  /** How many degrees the fingers must turn for a rotation to start. */
  declare rotateThreshold: number;

  /** The mouse or pen buttons to accept: any of `primary middle secondary`. `secondary` suppresses the context menu. */
  declare buttons: Words;

  /**
   * How many fingers make a tap, a swipe or a pan, as in `2` or `1 2`. By default, taps and swipes take one finger, and
   * pans take any number.
   */
  declare fingers: ZoneOptions['fingers'];

  /**
   * With `press`, a finger or a pen scrolls as usual, and drags only after being held for `press-delay`. A mouse drags
   * at once.
   */
  declare panAfter: 'press' | '';

  /** Delays each `tap` until no `doubletap` can follow, and drops it if one does. */
  declare tapWaits: boolean;

  /**
   * Lets a mouse wheel or two-finger trackpad scrolling pan and swipe. One flick is one swipe, including its coasting.
   */
  declare wheel: boolean;

  /** A selector for the parts where gestures can start. Elsewhere, scrolling and text selection work as usual. */
  declare handle: string;

  /** A selector for the parts where gestures cannot start. */
  declare ignore: string;

  /**
   * A selector. The nearest match under a pointer gets the attribute `data-active` while the touch can still become a
   * tap.
   */
  declare highlight: string;

  /**
   * Recognises gestures on another element, and fires the events there. Give an id, a selector or `document`. The
   * property also takes an element.
   */
  declare for: string | Element | Document;

  /**
   * A selector for the element that pans, pinches and rotations move. Without a value, it is the first child. The
   * property also takes an element.
   */
  declare moves: string | Element | boolean;

  /**
   * `inside` keeps the moved element within the zone, and `cover` keeps the zone covered by it. If it is dragged
   * farther, it springs back.
   */
  declare bounds: 'inside' | 'cover' | '';

  /** The smallest scale of the moved element. */
  declare minScale: number;

  /** The largest scale of the moved element. */
  declare maxScale: number;

  /** Lets the moved element coast after a flick. A touch stops it. */
  declare inertia: boolean;

  /**
   * Where the moved element comes to rest: on a grid (`50`), at offsets (`0 50% 300`), at points (`0 0, 200 80`), or at
   * its `children`.
   */
  declare snap: ZoneOptions['snap'];

  /** Turns the zone off, and cancels any gesture in progress. */
  disabled: boolean = false;

  /** @ignore */
  declare addEventListener: AddListener<HTMLElementEventMap & GestureEventMap>;
  /** @ignore */
  declare removeEventListener: RemoveListener<HTMLElementEventMap & GestureEventMap>;

  #settings!: ZoneSettings;
  /** The warnings that the zone has given, so that none is given twice. */
  readonly #warnings = new Set<string>();
  readonly #internals = this.attachInternals?.();
  readonly #host: ZoneHost = {
    tag: this,
    transform: UNMOVED,
    settings: () => {
      if (this.isUpdatePending) this.performUpdate();
      return this.#settings;
    },
    setStates: (states) => setStates(this.#internals, states),
  };
  readonly #target = new ZoneTarget(this, () => this.requestUpdate());
  #controller?: ZoneController = new ZoneController(this.#host, this);

  constructor() {
    super();
    zones.add(this);
    Object.assign(this, this.#defaults);
  }

  /**
   * The moved element's `{ x, y, scale, rotation }`. Set an object with any of these to move it immediately, within its
   * limits.
   */
  get transform(): Transform {
    return { ...this.#host.transform };
  }

  set transform(value: Partial<Transform> | null | undefined) {
    this.#move(value, false);
  }

  /** Like setting `transform`, but animated. The element goes to the nearest place that `snap` allows. */
  glideTo(transform: Partial<Transform>): void {
    this.#move(transform, true);
  }

  get #defaults(): Partial<ZoneOptions> {
    return { ...GestureZone.defaults, ...(this.constructor as typeof GestureZone).defaults };
  }

  /** Cancels the gesture in progress. Nothing more is recognised until its fingers have lifted. */
  cancel(): void {
    this.#controller?.cancel();
  }

  override connectedCallback(): void {
    if (!this.hasUpdated && this.hasAttribute('gesture'))
      warn(this, 'gesture is not one of its attributes; did you mean gestures?');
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

  protected override async getUpdateComplete(): Promise<boolean> {
    const isComplete = await super.getUpdateComplete();
    await this.#controller?.loaded;
    return isComplete;
  }

  protected override createRenderRoot(): ShadowRoot {
    const root = this.attachShadow({ mode: 'open' });
    root.append(this.ownerDocument.createElement('slot'));
    return root;
  }

  protected override willUpdate(changed: Map<PropertyKey, unknown>): void {
    const settings: Partial<Record<keyof ZoneSettings, unknown>> = {};
    for (const name of Object.keys(RULES) as (keyof ZoneOptions)[]) settings[name] = this.#read(name);
    const warning = typeof this.disabled === 'string' && warningAboutBoolean('disabled', this.disabled);
    if (warning && changed.has('disabled')) warnOfBadValue(this, 'disabled', String(this.disabled), warning);
    if (this.disabled) settings.gestures = settings.pointerTypes = [];
    this.#settings = settings as ZoneSettings;
  }

  protected override updated(): void {
    const element = this.#target.find(this.#settings.for);
    if (element !== this.#controller?.element) {
      this.#controller?.end();
      this.#controller = element ? new ZoneController(this.#host, element) : undefined;
    }
    // A tag that serves another element takes no room.
    if (element !== this && this.isConnected && this.ownerDocument.defaultView)
      this.shadowRoot!.adoptedStyleSheets = [sheetFor(this.ownerDocument, ':host{display:contents}')];
    this.#controller?.review();
    // A script may be about to set the rest.
    queueMicrotask(() => this.#warnOfConflicts());
  }

  #warnOfConflicts(): void {
    for (const warning of this.isConnected ? warningsAbout(this.#host.settings()) : []) {
      if (!this.#warnings.has(warning)) warn(this, warning);
      this.#warnings.add(warning);
    }
  }

  #move(value: unknown, glides: boolean): void {
    const parts = parseTransform(value ?? UNMOVED);
    const problem = 'is ignored; it takes numbers for x, y, scale and rotation';
    if (!parts) return warnOfBadValue(this, 'transform', describe(value), problem);
    if (this.hasUpdated) this.#host.settings();
    // With nothing to move as yet, the transform is kept for when there is.
    if (!this.#controller?.mover?.moveTo(parts, glides)) this.#host.transform = { ...this.#host.transform, ...parts };
  }

  /** Parses an option, and leaves its property at the value that is in force. */
  #read(name: keyof ZoneOptions): unknown {
    const rule = RULES[name];
    const fallback = this.#defaults[name]!;
    let given = this[name] ?? fallback;
    let parsed = rule.parse(given);
    if (parsed === undefined) {
      warnOfBadValue(this, name, describe(given), `is ignored; it takes ${rule.expected}`);
      given = fallback;
      parsed = rule.parse(fallback);
    }
    const warning = isFlag(name) && typeof given === 'string' && warningAboutBoolean(name, given);
    if (warning) warnOfBadValue(this, name, describe(given), warning);
    Object.assign(this, { [name]: typeof parsed === 'object' ? given : parsed });
    return parsed;
  }
}
