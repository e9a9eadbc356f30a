import type { FollowTarget } from '../../playback/hosts.js';
import type { Position } from '../../playback/options/values.js';
import { centreOf, edgesOf, type Point } from '../client-space.js';
import { pointOf, swipeOf, visibleCentreOf, wayOf, type GestureMove } from '../event-point.js';
import { isSelector } from '../find-element.js';
import { flatPath, windowOf } from '../flat-tree.js';
import type { PageSettings } from '../page-options.js';

/** Once a finger scrolls the page, only touch events tell where it is. */
const MOVES = ['pointermove', 'touchmove', 'touchend'];
/** With these, a pointer comes from nowhere. */
const ARRIVALS = ['pointerenter', 'pointerdown'];

export interface BindingClient {
  readonly element: Element;
  stageElement(): Element | undefined;
  positionAt(point: Point): Position | undefined;
  /** The point and the swipe are in client coordinates. */
  triggered(point: Point | undefined, swipe: Point | undefined): void;
  /** @param way Gives the points that it has passed since the last call, in client coordinates. */
  pointerMoved(way: () => Point[]): void;
  /** Called as it starts to listen for gestures. */
  willSteer(): void;
  steered(type: string, detail: GestureMove): void;
}

/** Looks at an event before the page's own listeners can change anything, and returns what to do if it arrives. */
type Handler = (event: Event) => (() => void) | undefined;

/** What is read of a `<gesture-zone>`'s events. */
type GestureEvent = CustomEvent<GestureMove> & { firstPath?: EventTarget[] };

/** Goes by shape, because a zone may have another tag name, and come from another of the library's files. */
export const isZone = (element: Element): boolean => element.localName === 'gesture-zone' || 'swipeVelocity' in element;

const steeringEventsOf = (gesture: string): string[] =>
  gesture === 'orbit'
    ? [...steeringEventsOf('pan'), 'panend', 'pointerdown']
    : ['start', gesture === 'pan' ? 'move' : '', 'cancel'].map((phase) => gesture + phase);

/** Where to listen for an event on a target. A gesture on an element is fired above it. */
const rootOf = (target: EventTarget & Partial<Node>): EventTarget =>
  target.isConnected ? target.getRootNode!() : target;

/** Listens for what `trigger`, `follow` and `steer` name. */
export class EventBindings implements FollowTarget {
  hasJumped = false;
  #listening?: AbortController;
  #bound: unknown[] = [];
  #pointer?: Position;
  #followed?: Element | null;
  /** A label hands a click on to its control, and that is still one click. */
  #labelled?: Element | null;

  constructor(
    private readonly client: BindingClient,
    private readonly settings: PageSettings,
  ) {}

  /** Whether it follows an element, which can move without any event. */
  get needsFrames(): boolean {
    return Boolean(this.settings.follow) && this.settings.follow !== 'pointer';
  }

  position(): Position | undefined {
    if (!this.needsFrames) return this.#pointer;
    const { follow } = this.settings;
    const followed = typeof follow === 'string' ? this.#root.querySelector(follow) : follow;
    const shown = followed?.getClientRects().length ? followed : undefined;
    this.hasJumped ||= shown !== this.#followed;
    this.#followed = shown;
    return shown && this.client.positionAt(centreOf(edgesOf(shown)));
  }

  /** Returns whether anything is different. */
  connect(): boolean {
    const { trigger, follow, steer } = this.settings;
    const wanted = [trigger, follow, steer, this.settings.for];
    if (wanted.every((setting, i) => setting === this.#bound[i])) return false;
    this.disconnect();
    this.#bound = wanted;
    const { signal } = (this.#listening = new AbortController());
    for (const type of new Set(trigger.replace(/(^| )hover(?= |$)/, '$& pointerenter').match(/\S+/g))) {
      this.#listen(type, this.#trigger, signal);
      if (!this.settings.for) this.#listenToPage(type, signal);
    }
    if (follow === 'pointer') for (const type of [...MOVES, ...ARRIVALS]) this.#listen(type, this.#follow, signal);
    if (steer) this.client.willSteer();
    for (const type of new Set(steer.match(/\S+/g)?.flatMap(steeringEventsOf))) this.#listen(type, this.#steer, signal);
    return true;
  }

  disconnect(): void {
    this.#listening?.abort();
    this.#bound = [];
    this.#pointer = this.#followed = this.#labelled = undefined;
  }

  /** What it listens on, if that is there now. Of several, the one that is on the `path`. */
  target(path?: EventTarget[]): EventTarget | null | undefined {
    const given = this.settings.for;
    if (typeof given !== 'string') return given;
    if (!given) return this.#defaultTarget;
    const { element } = this.client;
    const named = given === 'window' ? windowOf(element) : given === 'document' ? element.ownerDocument : undefined;
    const matches = (): Element[] => [
      ...(isSelector(given) ? this.#root.querySelectorAll(given) : []),
      ...given.split(/[\s,]+/).flatMap((id) => this.#root.getElementById(id) ?? []),
    ];
    return this.#root.getElementById(given) ?? named ?? matches().findLast((match) => path?.includes(match) ?? true);
  }

  get #root(): Document | ShadowRoot {
    return this.client.element.getRootNode() as Document | ShadowRoot;
  }

  get #defaultTarget(): Element | undefined {
    const zone = flatPath(this.client.element).find((each) => isZone(each));
    const target =
      zone ??
      flatPath(this.client.stageElement() ?? this.client.element).find(({ localName }, i) => i && localName !== 'slot');
    // A body is only as tall as its content, but a stage in it may cover the whole window.
    return target?.localName === 'body' ? target.parentElement! : target;
  }

  /** The element that `for` names may come and go, so it is looked up as each event is on its way down. */
  #listen(type: string, handle: Handler, signal: AbortSignal): void {
    const isLookedUp = typeof this.settings.for === 'string' && !/^(|window|document)$/.test(this.settings.for);
    const fixed = isLookedUp ? undefined : this.target();
    const due = new WeakMap<Event, { target: EventTarget; act?: () => void }>();
    function arrive(event: Event): void {
      if (due.get(event)?.target === event.currentTarget) due.get(event)!.act?.();
    }
    const approach = (event: Event): void => {
      const { firstPath } = event as GestureEvent;
      const target = fixed ?? this.target([...event.composedPath(), ...(firstPath ?? [])]);
      if (target && event.composedPath().includes(target)) {
        due.set(event, { target, act: handle(event) });
        target.addEventListener(type, arrive, { signal, passive: true, once: true });
      }
      // A gesture is fired at its zone, and so never passes the content that it began on.
      else if (firstPath?.includes(target as Element)) handle(event)?.();
    };
    const outermost = isLookedUp ? this.#root : this.settings.for ? rootOf(fixed!) : fixed;
    outermost?.addEventListener(type, approach, { signal, capture: true, passive: true });
  }

  /** An event that is fired at the window, the document or its body does not pass the target. */
  #listenToPage(type: string, signal: AbortSignal): void {
    const page = windowOf(this.client.element);
    const target = this.#defaultTarget;
    // The window's focus is not the target's. Nor is the page's scrolling, if the target can scroll by itself.
    const isTargetsOwn = (): boolean =>
      /^(focus|blur)$/.test(type) ||
      (type.startsWith('scroll') && /auto|scroll/.test(target ? getComputedStyle(target).overflow : ''));
    const hear = (event: Event): void => {
      const { body } = page.document;
      const isAtPage =
        (event.target === page || event.target === page.document) && !(event.isTrusted && isTargetsOwn());
      const isAtBody = event.target === body && !(`on${type}` in body) && !target?.contains(body);
      if (isAtPage || isAtBody) this.#trigger(event)?.();
    };
    page.addEventListener(type, hear, { signal, capture: true, passive: true });
  }

  readonly #trigger: Handler = (event) => {
    const path = event.composedPath() as HTMLLabelElement[];
    if (event.type === 'click') {
      if (path[0] === this.#labelled) return (this.#labelled = undefined);
      const control = path.find((node) => node.localName === 'label')?.control;
      this.#labelled = control && !path.includes(control as never) ? control : undefined;
      if (this.#labelled) setTimeout(() => (this.#labelled = undefined));
    }
    const point =
      pointOf(event) ?? visibleCentreOf((event as SubmitEvent).submitter ?? path[0], this.client.stageElement());
    return () => this.client.triggered(point, swipeOf(event));
  };

  readonly #follow: Handler = (event) => () => {
    const point = pointOf(event);
    if (!point || ((event as PointerEvent).isPrimary === false && event.isTrusted)) return;
    this.hasJumped ||= !this.#pointer || ARRIVALS.includes(event.type);
    this.#pointer = this.client.positionAt(point);
    this.client.pointerMoved(() => wayOf(event, point));
  };

  readonly #steer: Handler = (event) => () => this.client.steered(event.type, (event as GestureEvent).detail);
}
