import { holdImage } from '../assets/effects/load-effect.js';
import type { LoadedEffect } from '../assets/loader/effect.js';
import { isDrawn } from '../plan/texture-name.js';
import { NO_AREA } from '../render/camera.js';
import type { Drawable } from '../render/renderer.js';
import type { Batch, View } from '../runtime/sim/batch.js';
import type { Duration } from '../runtime/sim/stepping/duration.js';
import { sizeOf, type Frame } from '../textures/texture.js';
import { listDrawables, type FrameSource } from './drawables.js';
import type { EffectSettings } from './options/effect-settings.js';
import { ExposedProperties } from './properties/exposed-properties.js';
import type { EffectHost } from './hosts.js';
import { Playback } from './playback.js';
import { loadTextureLists, SourceLoader, type LoaderClient } from './source-loader.js';
import type { TextureLists } from './properties/texture-lists.js';
import { checkPosition, checkSeconds, resolvePosition, type Position } from './options/values.js';

type Action = (playback: Playback) => void;

const waypoint = new Float64Array(3);

/** One effect on a stage. It plays what it has loaded, and turns any failure into one `error` event. */
export class PlacedEffect implements LoaderClient, FrameSource {
  readonly loader: SourceLoader;
  playback?: Playback;
  /** As its host last heard. */
  readonly states = { ended: false, drained: false };
  #textures: readonly Frame[] = [];
  #properties?: ExposedProperties;
  #textureLists?: TextureLists;
  /** Screen pixels in one of the stage's, when it was last drawn. */
  #density = 1;
  #duration?: EffectSettings['duration'];
  /** What scripts asked for before the load. */
  #whenLoaded: { action: Action; onDropped?: () => void }[] = [];
  readonly #changes = { ended: 0, drained: 0 };

  /** @param settings Its host keeps them up to date, and calls `settingsChanged`. */
  constructor(
    readonly host: EffectHost,
    private readonly settings: EffectSettings,
  ) {
    this.loader = new SourceLoader(host, this);
  }

  get ready(): Promise<void> {
    this.host.flush();
    return this.loader.ready.promise;
  }

  get textures(): readonly Frame[] {
    return this.#textureLists ? [...this.#textures, ...this.#textureLists.frames] : this.#textures;
  }

  /** Whether time would change it. */
  get isMoving(): boolean {
    const { playback } = this;
    if (!playback) return false;
    return (
      playback.isMoving || (Boolean(this.host.followTarget?.needsFrames) && playback.isRunning && playback.main.isLive)
    );
  }

  settingsChanged(): void {
    this.#change((playback) => playback.applySettings());
    if (this.#duration !== this.settings.duration) this.readProperties();
    this.#duration = this.settings.duration;
  }

  readProperties(): void {
    if (!this.playback || !this.#attempt(() => this.#properties!.read())) return;
    this.#applyProperties();
    this.#followLists();
  }

  /** Lets go of its files and its particles. */
  release(): void {
    this.#dropCommands();
    this.loader.release();
  }

  restart(): void {
    this.host.flush();
    this.#dropCommands();
    this.host.surroundings.refresh();
    if (this.loader.error) this.loader.reload();
    this.#command((playback) => playback.restart());
    // A stage that is out of sight gets no frame to do this in.
    if (this.host.stage?.isStill) this.showStill();
  }

  resetPosition(): void {
    this.#command((playback) => playback.teleport());
  }

  seek(seconds: unknown): void {
    const time = checkSeconds('seek', seconds);
    this.playback?.main.checkTime(time);
    this.#commandWhenLoaded((playback) => playback.seek(time));
  }

  /** Resolves when the burst is over, for whatever reason. */
  burst(position?: unknown): Promise<void> {
    const parsed = position == null ? undefined : checkPosition('burst', position);
    return new Promise((resolve) => this.burstAt(parsed, 0, resolve));
  }

  /** `turn` is in radians clockwise. */
  burstAt(position?: Position, turn?: number, onEnd?: () => void): void {
    const { host } = this;
    host.surroundings.refresh();
    this.#commandWhenLoaded((playback) => {
      if (!host.stage?.isStill && !host.surroundings.awaitsSource) return playback.burst(position, turn, onEnd);
      // For a user who asks for less motion it is over at once, and a page that waits for that goes on.
      playback.skipBurst();
      this.#setState('ended', false);
      onEnd?.();
    }, onEnd);
  }

  /** A place that it passes on the way to its next position. */
  addWaypoint(position: Position): void {
    const { playback } = this;
    if (!playback?.model.needs.waypoints || !playback.isRunning || this.host.stage?.isStill) return;
    resolvePosition(waypoint, position, this.host.stage?.area ?? NO_AREA);
    playback.main.addWaypoint(waypoint);
  }

  /** Goes to a moment worth seeing, unless it has been played already. */
  showStill(): void {
    this.#attempt((playback) => playback.showStill());
    this.#showStates();
  }

  // The next three run in every frame, so they catch for themselves, and make no closures.

  /** Finds its place again, after the stage's area has changed or what it follows has moved. */
  place(): void {
    try {
      if (this.playback) this.host.surroundings.update();
      this.playback?.sense();
      this.playback?.fit(this.host.stage?.area ?? NO_AREA);
      this.#follow();
    } catch (error) {
      this.loader.fail(error);
    }
  }

  step(duration: Duration): void {
    try {
      this.playback?.step(duration);
    } catch (error) {
      this.loader.fail(error);
    }
    this.#showStates();
  }

  /**
   * Adds what there is to draw of it.
   * @param density Screen pixels in one of the stage's, which text is drawn sharp for.
   */
  collect(view: View, drawables: Drawable[], density: number = 2): void {
    if (!this.playback || this.settings.hidden) return;
    this.#density = density;
    const { length } = drawables;
    try {
      listDrawables(this.playback, this, view, drawables);
    } catch (error) {
      drawables.length = length;
      this.loader.fail(error);
    }
  }

  frameFor(batch: Batch, scale: ArrayLike<number>): Frame {
    const item = batch.look.listItem && this.#textureLists!.frameFor(batch, this.#density * Math.abs(scale[1]));
    return item ?? this.#textures[batch.look.texture];
  }

  async prepare({ model }: LoadedEffect): Promise<void> {
    // A file that names no image is another effect with other textures.
    if (this.playback && this.playback.model !== model) this.stop();
    if (this.playback) return;
    this.#textureLists?.dispose();
    this.#textureLists = undefined;
    this.#properties = new ExposedProperties(this.host, model, this.settings);
    this.#properties.read();
    await this.#loadListTextures();
  }

  play({ model, textures }: LoadedEffect): void {
    const { host } = this;
    this.#textures = textures;
    this.#properties!.textureSizes = textures.map((frame, i) =>
      isDrawn(model.textures[i]) ? undefined : sizeOf(frame),
    );
    if (this.playback) return this.#applyProperties();
    if (!host.stage) host.warn('is not inside a <neutrino-stage>, so it is not drawn');
    host.stage?.measure();
    const properties = this.#properties!;
    properties.read();
    this.#followLists();
    host.surroundings.update();
    this.playback = new Playback(model, this.settings, properties, host.surroundings, host.stage?.area ?? NO_AREA);
    for (; this.#whenLoaded.length; this.#whenLoaded.shift()) this.#whenLoaded[0].action(this.playback);
  }

  stop(): void {
    this.playback?.dispose();
    this.#textureLists?.dispose();
    this.playback = this.#properties = this.#textureLists = undefined;
    this.#textures = [];
    this.#showStates();
  }

  loadingChanged(): void {
    if (this.loader.error) this.#dropCommands();
    this.host.stateChanged?.();
    this.host.stage?.effectsChanged();
  }

  /** Does what a script asks, if the effect is loaded, with the settings and the stage as they are now. */
  #command(action: Action): void {
    this.host.flush();
    if (this.playback) this.host.stage?.measure();
    this.#change(action);
  }

  #commandWhenLoaded(action: Action, onDropped?: () => void): void {
    this.host.flush();
    if (this.playback) this.#command(action);
    else if (!this.loader.error) this.#whenLoaded.push({ action, onDropped });
    if (this.loader.error && !this.playback) onDropped?.();
  }

  #dropCommands(): void {
    for (const { onDropped } of this.#whenLoaded.splice(0)) onDropped?.();
  }

  /** Their code comes only once a list has items. */
  async #loadListTextures(): Promise<void> {
    const properties = this.#properties!;
    if (!this.#textureLists && properties.namesTextures) {
      const { TextureLists } = await loadTextureLists();
      if (properties !== this.#properties) return;
      this.#textureLists ??= new TextureLists(this.host, properties, () => this.#applyProperties(), holdImage);
    }
    await this.#textureLists?.update();
  }

  #followLists(): void {
    this.#loadListTextures().catch((error: unknown) => this.loader.fail(error));
  }

  #applyProperties(): void {
    this.#attempt((playback) => playback.applyProperties());
    this.#showChange();
  }

  #follow(): void {
    const { followTarget, stage } = this.host;
    if (!this.playback || !followTarget || stage?.isStill) return;
    this.playback.follow(followTarget.position(), followTarget.hasJumped);
    followTarget.hasJumped = false;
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
    this.host.stage?.wake();
    this.#showStates();
  }

  #showStates(): void {
    if (this.playback?.arrivals) this.#reportArrivals(this.playback);
    this.#setState('ended', this.playback?.ended ?? false);
    this.#setState('drained', this.playback?.drained ?? false);
  }

  #reportArrivals(playback: Playback): void {
    const event = new CustomEvent('arrive', { detail: { count: playback.arrivals } });
    playback.arrivals = 0;
    queueMicrotask(() => this.host.events.dispatchEvent(event));
  }

  /** Each has an event of the same name, for when it begins. */
  #setState(state: 'ended' | 'drained', isOn: boolean): void {
    if (isOn === this.states[state]) return;
    this.states[state] = isOn;
    this.host.stateChanged?.();
    const change = ++this.#changes[state];
    // Afterwards, so that a listener that restarts or removes effects does not do so in the middle of a frame.
    if (isOn) queueMicrotask(() => change === this.#changes[state] && this.host.events.dispatchEvent(new Event(state)));
  }
}
