import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { Frame } from '../../src/assets/texture.js';
import type { Point } from '../../src/gestures/types.js';
import type { LoadedEffect } from '../../src/loading/effect-types.js';
import type { Drawable } from '../../src/render/renderer.js';
import type { View } from '../../src/sim/batch.js';
import type { Player } from '../../src/sim/player.js';
import type { Tick } from '../../src/sim/timeline.js';
import type { Position } from '../attribute-values.js';
import { Cast, NO_AREA, type Actor, type Venue } from '../cast.js';
import { warn } from '../report.js';
import type { Settings } from '../settings.js';
import type { EffectSettings } from './effect-settings.js';
import { isBeingParsed, sourceOf, type SourceHost } from './effect-source.js';
import { ExposedProperties, isPropertyAttribute } from './exposed-properties.js';
import { Playback } from './playback.js';
import { SourceLoader, type LoaderClient } from './source-loader.js';
import { Wiring, type WiringClient } from './wiring.js';

type Host = ReactiveElement & SourceHost;
type Action = (playback: Playback) => void;

/** Runs an effect element: plays what it has loaded on its stage, and turns any failure into one `error` event. */
export class EffectController implements ReactiveController, Actor, LoaderClient, WiringClient {
  readonly loader = new SourceLoader(this);
  playback?: Playback;
  textures: readonly Frame[] = [];
  readonly #states: CustomStateSet;
  readonly #wiring: Wiring;
  // It sees the inline script, and the `prop-*` attributes, which `observedAttributes` cannot list in advance.
  readonly #attributes = new MutationObserver((records) => this.#attributesChanged(records));
  readonly #drawables = new WeakMap<Player, Drawable>();
  #whenLoaded: Action[] = [];
  #leaving?: number;
  #changesOfEnd = 0;

  constructor(
    readonly element: Host,
    private readonly settings: Settings<EffectSettings>,
    /** Runs the element's pending update now. */
    private readonly updateNow: () => void,
  ) {
    element.addController(this);
    this.#wiring = new Wiring(this, settings.values);
    this.#states = element.attachInternals().states;
  }

  get isLoading(): boolean {
    return this.loader.isLoading;
  }

  get progress(): number | undefined {
    return this.loader.progress;
  }

  get isMoving(): boolean {
    const { playback } = this;
    return Boolean(playback?.isMoving || (this.#wiring.needsFrames && playback?.isRunning && playback.main.isLive));
  }

  get venue(): Venue | undefined {
    return Cast.venueOf(this);
  }

  hostConnected(): void {
    clearTimeout(this.#leaving);
    this.#attributes.observe(this.element, { attributes: true, childList: true, characterData: true, subtree: true });
    if (isBeingParsed(this.element))
      this.element.ownerDocument.addEventListener('readystatechange', () => this.element.requestUpdate(), {
        once: true,
      });
    Cast.enter(this);
    this.element.requestUpdate();
  }

  hostUpdated(): void {
    const differs = this.settings.read();
    if (this.element.isConnected) {
      this.loader.setSource(sourceOf(this.element));
      this.#wiring.connect();
    }
    if (differs) this.#change((playback) => playback.applySettings());
    if (this.element.isConnected && this.#attempt((playback) => playback.applyProperties())) this.#showChange();
  }

  hostDisconnected(): void {
    this.#attributes.disconnect();
    this.#wiring.disconnect();
    Cast.leave(this);
    // A move is a removal and an insertion in one task, and should not load again.
    this.#leaving = setTimeout(() => {
      this.#whenLoaded = [];
      this.loader.release();
    });
  }

  flush(): void {
    this.#attributesChanged(this.#attributes.takeRecords());
    if (this.element.isConnected) this.updateNow();
  }

  /** Does what a script asks, if the effect is loaded, with the attributes and the layout as they are now. */
  command(action: Action): void {
    this.flush();
    if (this.playback) this.venue?.measure();
    this.#change(action);
  }

  /** As `command`, but if the effect is not loaded yet, it is done once it is. */
  commandWhenLoaded(action: Action): void {
    this.flush();
    if (this.playback) this.command(action);
    else if (!this.loader.error) this.#whenLoaded.push(action);
  }

  restart(): void {
    this.flush();
    this.#whenLoaded = [];
    if (this.loader.error) this.loader.reload();
    this.command((playback) => playback.restart());
  }

  /** A user who asks for less motion gets none. */
  burst(position?: Position, turn?: number): void {
    this.commandWhenLoaded((playback) => this.venue?.isStill || playback.burst(position, turn));
  }

  triggered(point: Point | undefined, heading: number): void {
    this.flush();
    this.venue?.measure();
    const { paused, hidden } = this.settings.values;
    // Else they would pile up, and all go off at once later.
    if (!paused && !hidden && !this.venue?.isScrolledAway) this.burst(point && this.positionAt(point), heading);
  }

  positionAt({ x, y }: Point): Position | undefined {
    const point = this.venue?.pointAt(x, y);
    return point?.every(Number.isFinite) ? [...point, 0, 0, 0] : undefined;
  }

  pointerMoved(): void {
    // A jump is made at once, since the pointer may move on before the next frame.
    if (this.#wiring.hasJumped) this.place();
    if (this.playback?.isRunning && !this.venue?.isStill) this.venue?.wake();
  }

  reloadTextures(): void {
    this.loader.reload();
  }

  checkStep(tick: Tick): void {
    this.playback?.checkStep(tick);
  }

  // The next three run in every frame, so they catch for themselves, and make no closures.

  place(): void {
    try {
      this.playback?.fit(this.venue?.area ?? NO_AREA);
      this.#follow();
    } catch (error) {
      this.loader.fail(error);
    }
  }

  step(tick: Tick): void {
    try {
      this.playback?.step(tick);
    } catch (error) {
      this.loader.fail(error);
    }
    this.#showEnded();
  }

  collect(view: View, drawables: Drawable[]): void {
    if (!this.playback || this.settings.values.hidden) return;
    const { length } = drawables;
    try {
      drawables.push(this.#drawableOf(this.playback.main, view));
      for (const { player } of this.playback.bursts) drawables.push(this.#drawableOf(player, view));
    } catch (error) {
      drawables.length = length;
      this.loader.fail(error);
    }
  }

  showStill(): void {
    this.#attempt((playback) => playback.showStill());
  }

  play({ model, textures }: LoadedEffect): void {
    const { element, venue } = this;
    this.textures = textures;
    if (this.playback) return;
    if (!venue) warn(element, 'is not inside a <neutrino-stage>, so it is not drawn');
    venue?.measure();
    const properties = new ExposedProperties(element, model.properties);
    this.playback = new Playback(model, this.settings.values, properties, venue?.area ?? NO_AREA);
    for (const action of this.#whenLoaded.splice(0)) action(this.playback);
  }

  stop(): void {
    this.playback?.dispose();
    this.playback = undefined;
    this.textures = [];
    this.#showEnded();
  }

  loadingChanged(): void {
    if (this.loader.error) this.#whenLoaded = [];
    this.#setState('loading', this.isLoading);
    this.#setState('error', Boolean(this.loader.error));
    this.venue?.castChanged();
  }

  #drawableOf(player: Player, view: View): Drawable {
    let drawable = this.#drawables.get(player);
    if (!drawable)
      this.#drawables.set(
        player,
        (drawable = { scale: player.scale, offset: player.offset, textures: [], batches: [] }),
      );
    drawable.textures = this.textures;
    drawable.batches = player.batches(view);
    return drawable;
  }

  #attributesChanged(records: readonly MutationRecord[]): void {
    if (records.some(({ attributeName: name }) => !name || name === 'hidden' || isPropertyAttribute(name)))
      this.element.requestUpdate();
  }

  #follow(): void {
    if (!this.playback || this.venue?.isStill) return;
    this.playback.follow(this.#wiring.followed(), this.#wiring.hasJumped);
    this.#wiring.hasJumped = false;
  }

  #change(action: Action): void {
    if (!this.playback) return;
    this.place();
    this.#attempt(action);
    this.#showChange();
  }

  #attempt<Result>(action: (playback: Playback) => Result): Result | undefined {
    try {
      return this.playback && action(this.playback);
    } catch (error) {
      this.loader.fail(error);
      return undefined;
    }
  }

  #showChange(): void {
    this.venue?.wake();
    this.#showEnded();
  }

  #showEnded(): void {
    const ended = this.playback?.ended ?? false;
    if (ended === this.#states.has('ended')) return;
    this.#setState('ended', ended);
    const end = ++this.#changesOfEnd;
    // Afterwards, so that a listener that restarts or removes effects does not do so in the middle of a frame.
    if (ended) queueMicrotask(() => end === this.#changesOfEnd && this.element.dispatchEvent(new Event('ended')));
  }

  #setState(state: string, isOn: boolean): void {
    this.#states[isOn ? 'add' : 'delete'](state);
  }
}
