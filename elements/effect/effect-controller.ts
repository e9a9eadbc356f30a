import type { ReactiveController, ReactiveElement } from 'lit';
import { sourceOf, type SourceOptions } from '../../src/assets/effects/effect-source.js';
import type { GestureDetail, Point } from '../../src/gestures/types.js';
import { isPropertyAttribute, type PropertyValues } from '../../src/playback/properties/exposed-properties.js';
import type { EffectHost, FollowTarget } from '../../src/playback/hosts.js';
import { PlacedEffect } from '../../src/playback/effect.js';
import { Settings } from '../../src/playback/options/settings.js';
import type { Position } from '../../src/playback/options/values.js';
import { setStates } from '../custom-states.js';
import { hasOddAttributes, loadMarkupChecks } from '../odd-attributes.js';
import { StageMembers, type Member, type PageStage } from '../stage/stage-members.js';
import { warn, warnIfStillWaiting, warnOfBadValue } from '../warn.js';
import { elementRules, type ElementSettings } from '../../src/page/page-options.js';
import { EventBindings, type BindingClient } from '../../src/page/wiring/event-bindings.js';
import { clientPointOf } from '../../src/page/event-point.js';
import { inlineScriptOf, isBeingParsed } from './inline-script.js';
import { PageColours } from '../../src/page/page-colours.js';
import { Steering } from '../../src/page/wiring/steering.js';
import { PageSurroundings, type SurroundingsClient } from '../../src/page/surroundings/page-surroundings.js';

type EffectElement = ReactiveElement & SourceOptions & { properties?: PropertyValues | null };

/** Turns an effect element's attributes, lifecycle and triggers into calls on its effect. */
export class EffectController implements ReactiveController, EffectHost, Member, BindingClient, SurroundingsClient {
  readonly effect: PlacedEffect;
  readonly surroundings: PageSurroundings;
  readonly #steering: Steering;
  readonly #bindings: EventBindings;
  readonly #settings: Settings<ElementSettings>;
  readonly #internals?: ElementInternals;
  readonly #colours: PageColours;
  // It sees the inline script, and the `prop-*` attributes, which `observedAttributes` cannot list in advance.
  readonly #attributes = new MutationObserver((records) => this.#attributesChanged(records));
  readonly #warnings = new Set<string>();
  /** The page may scroll after an event, so each is turned into a position once. */
  readonly #eventPositions = new WeakMap<Event, unknown>();
  #leaving?: number;

  constructor(
    readonly element: EffectElement,
    /** Runs the element's pending update now. */
    private readonly updateNow: () => void,
  ) {
    const rules = elementRules((value) => this.toPosition(value));
    this.#settings = new Settings(element, rules, (...refusal) => warnOfBadValue(element, ...refusal));
    this.effect = new PlacedEffect(this, this.#settings.values);
    this.#bindings = new EventBindings(this, this.#settings.values);
    this.surroundings = new PageSurroundings(this, this.#settings.values);
    this.#steering = new Steering(this.#settings.values);
    this.#internals = element.attachInternals?.();
    this.#colours = new PageColours(element, () => element.requestUpdate());
    element.addController(this);
  }

  get events(): EventTarget {
    return this.element;
  }

  get stage(): PageStage | undefined {
    return StageMembers.stageOf(this);
  }

  get followTarget(): FollowTarget {
    return this.#bindings;
  }

  get baseUrl(): string {
    return this.element.baseURI;
  }

  get isAttached(): boolean {
    return this.element.isConnected;
  }

  get properties(): PropertyValues | null | undefined {
    return this.element.properties;
  }

  get ready(): Promise<void> {
    const { ready, loader } = this.effect;
    const isIdle = (): boolean => loader.progress === undefined && loader.ready.promise === ready;
    const source = 'it has a preset, a src, a model or a <script type="application/json">';
    if (isIdle())
      warnIfStillWaiting(this.element, () => isIdle() && (this.isAttached ? source : 'it is put in a document'));
    return ready;
  }

  hostConnected(): void {
    clearTimeout(this.#leaving);
    this.#attributes.observe(this.element, { attributes: true, childList: true, characterData: true, subtree: true });
    if (isBeingParsed(this.element))
      this.element.ownerDocument.addEventListener('readystatechange', () => this.element.requestUpdate(), {
        once: true,
      });
    StageMembers.join(this);
    this.element.requestUpdate();
  }

  hostUpdated(): void {
    const { element, effect } = this;
    const differs = this.#settings.read();
    if (element.isConnected) {
      effect.loader.setSource(sourceOf(element, () => inlineScriptOf(element)));
      if (this.surroundings.connect() && effect.loader.error) effect.loader.reload();
      if (this.#bindings.connect()) this.#checkMarkup();
    }
    if (differs) effect.settingsChanged();
    if (!element.isConnected) return;
    effect.readProperties();
    this.#colours.dropUnused();
  }

  hostDisconnected(): void {
    this.#attributes.disconnect();
    this.#bindings.disconnect();
    this.surroundings.disconnect();
    StageMembers.leave(this);
    // A move is a removal and an insertion in one task, and should not load again.
    this.#leaving = setTimeout(() => {
      this.effect.release();
      this.surroundings.release();
    });
  }

  flush(): void {
    this.surroundings.invalidate();
    this.#attributesChanged(this.#attributes.takeRecords());
    if (this.#colours.haveChanged) this.element.requestUpdate();
    if (this.element.isConnected) this.updateNow();
  }

  stateChanged(): void {
    const { loader, states } = this.effect;
    setStates(this.#internals, { ...states, loading: loader.isLoading, error: loader.error });
  }

  propertyAttributes(): [string, string][] {
    const names = this.element.getAttributeNames().filter(isPropertyAttribute);
    return names.map((name) => [name, this.element.getAttribute(name)!]);
  }

  resolveColour(text: string): string {
    return this.#colours.resolve(text);
  }

  warn(message: string): void {
    warn(this.element, message);
  }

  triggered(point: Point | undefined, swipe: Point | undefined): void {
    this.flush();
    this.stage?.measure();
    const { paused, hidden } = this.#settings.values;
    // Else they would pile up, and all go off at once later.
    if (paused || hidden || this.stage?.isScrolledAway) return;
    const heading = point && swipe && this.stage?.headingOf(point, swipe);
    this.effect.burstAt(point && this.positionAt(point), heading);
  }

  /** The place on the stage of an element or an event: the middle, while there is no layout. Any other value stays as it is. */
  toPosition(value: unknown): unknown {
    const point = clientPointOf(value);
    if (!point) return value;
    this.stage?.measure();
    const position = this.#eventPositions.get(value as Event) ?? this.positionAt(point)?.slice(0, 2);
    if (position && 'preventDefault' in Object(value)) this.#eventPositions.set(value as Event, position);
    return position ?? 'center';
  }

  positionAt({ x, y }: Point): Position | undefined {
    const point = this.stage?.pointAt(x, y);
    return point?.every(Number.isFinite) ? [...point, 0, 0, 0] : undefined;
  }

  pointerMoved(way: () => Point[]): void {
    // A jump is made at once, since the pointer may move on before the next frame.
    if (this.#bindings.hasJumped) this.effect.place();
    else if (this.effect.playback?.model.needs.waypoints) this.#passThrough(way());
    if (this.effect.playback?.isRunning && !this.stage?.isStill) this.stage?.wake();
  }

  steered(type: string, detail: GestureDetail): void {
    this.flush();
    this.stage?.measure();
    if (this.stage) Object.assign(this.element, this.#steering.follow(type, detail, this.stage));
  }

  sourceChanged(): void {
    this.stage?.wake();
  }

  sourceFailed(error: unknown): void {
    if (!this.effect.loader.error) this.effect.loader.fail(error);
  }

  #passThrough(points: Point[]): void {
    for (const point of points) {
      const position = this.positionAt(point);
      if (position) this.effect.addWaypoint(position);
    }
  }

  /** Once the effect has loaded, since the rest of the page may be yet to come. */
  #checkMarkup(): void {
    const { element, effect } = this;
    const settings = this.#settings.values;
    const isWired = settings.trigger || settings.follow || settings.for || settings.steer || settings.target;
    if (!isWired && !hasOddAttributes(element)) return;
    const loaded = effect.loader.isLoading && effect.loader.ready.promise;
    Promise.all([loadMarkupChecks(), loaded]).then(
      ([{ warningsAbout }]) => {
        if (!element.isConnected) return;
        const [target, model] = [this.#bindings.target(), effect.playback?.model];
        for (const warning of warningsAbout({ element, settings, target, model })) {
          if (!this.#warnings.has(warning)) this.warn(warning);
          this.#warnings.add(warning);
        }
      },
      () => {},
    );
  }

  #attributesChanged(records: readonly MutationRecord[]): void {
    if (records.some(({ attributeName: name }) => !name || name === 'hidden' || isPropertyAttribute(name)))
      this.element.requestUpdate();
  }
}
