import type { Point } from '../../src/gestures/types.js';
import { flatPath } from '../flat-tree.js';
import { zones } from '../gestures/gesture-event.js';
import type { EffectSettings } from './effect-settings.js';
import { centreOf, headingOf, pointOf } from './event-point.js';

/** Entering or landing, a pointer comes from nowhere. */
const POINTER_EVENTS = ['pointerenter', 'pointerdown', 'pointermove'];

export interface WiringClient {
  readonly element: Element;
  /** `heading` is in radians clockwise from up. */
  triggered(point: Point, heading: number): void;
  pointerMoved(): void;
}

/** Listens for what `trigger` and `follow` name. All points are in client coordinates. */
export class Wiring {
  /** Whether what it follows has just appeared, so that going there should leave no trail. */
  hasJumped = false;
  #listening?: AbortController;
  #wired = '';
  #pointer?: Point;
  #leader?: Element | null;

  constructor(
    private readonly client: WiringClient,
    private readonly settings: EffectSettings,
  ) {}

  /** Whether it follows an element, which can move without any event. */
  get needsFrames(): boolean {
    return Boolean(this.settings.follow) && this.settings.follow !== 'pointer';
  }

  /** Where what it follows is now, if it is anywhere. */
  followedPoint(): Point | undefined {
    if (!this.needsFrames) return this.#pointer;
    const leader = this.#root.querySelector(this.settings.follow);
    const shown = leader?.getClientRects().length ? leader : undefined;
    this.hasJumped ||= shown !== this.#leader;
    this.#leader = shown;
    return shown && centreOf(shown);
  }

  connect(): void {
    const { trigger, follow, for: id } = this.settings;
    const wanted = JSON.stringify([trigger, follow, id]);
    if (wanted === this.#wired) return;
    this.disconnect();
    this.#wired = wanted;
    const { signal } = (this.#listening = new AbortController());
    for (const type of new Set(trigger.split(' ').filter(Boolean)))
      this.#listen(type, (event) => this.#trigger(event), signal);
    if (follow === 'pointer')
      for (const type of POINTER_EVENTS) this.#listen(type, (event) => this.#follow(event), signal);
  }

  disconnect(): void {
    this.#listening?.abort();
    this.#wired = '';
    this.#pointer = this.#leader = undefined;
  }

  get #root(): Document | ShadowRoot {
    return this.client.element.getRootNode() as Document | ShadowRoot;
  }

  get #target(): Element | undefined {
    if (this.settings.for) return this.#root.getElementById?.(this.settings.for) ?? undefined;
    const path = flatPath(this.client.element);
    const stage = path.findIndex(({ localName }) => localName === 'neutrino-stage');
    const target =
      path.find((each) => zones.has(each)) ?? path.slice(stage + 1).find(({ localName }) => localName !== 'slot');
    // A body is only as tall as its content, but a stage in it may cover the whole window.
    return target?.localName === 'body' ? target.parentElement! : target;
  }

  #listen(type: string, handle: (event: Event) => void, signal: AbortSignal): void {
    const listener = (event: Event): void => void (event.currentTarget === this.#target && handle(event));
    const attach = (): void => this.#target?.addEventListener(type, listener, { signal, passive: true });
    attach();
    // The target may come, or be replaced, at any time. It gets its listener as an event is on the way down to it.
    this.#root.addEventListener(type, attach, { signal, capture: true, passive: true });
  }

  #trigger(event: Event): void {
    this.client.triggered(pointOf(event) ?? centreOf(event.target as Element), headingOf(event));
  }

  #follow(event: Event): void {
    if (!(event as PointerEvent).isPrimary && event.isTrusted) return;
    this.hasJumped ||= !this.#pointer || event.type !== 'pointermove';
    this.#pointer = pointOf(event) ?? this.#pointer;
    this.client.pointerMoved();
  }
}
