import type { LoadedEffect, LoadRequest, Source } from '../assets/effects/effect-source.js';
import type { OnProgress } from '../assets/store/progress.js';
import { isDrawn } from '../plan/drawn-name.js';
import type { ExposedInfo } from '../plan/properties.js';
import { NO_AREA, type Area } from '../render/camera.js';
import type { Drawable } from '../render/sprites/draw-plan.js';
import type { EngineName } from '../runtime/kernels/kernel.js';
import type { Batch, View } from '../runtime/sim/batch.js';
import type { Duration } from '../runtime/sim/stepping/duration.js';
import { missingChunk, type NeutrinoError } from '../support/errors.js';
import type { Numbers } from '../support/quantities.js';
import { sizeOf, type Frame } from '../textures/texture.js';
import { listDrawables, type FrameSource } from './drawables.js';
import type { EffectHost } from './hosts.js';
import type { EffectSettings } from './options/option-table.js';
import { Settings } from './options/settings.js';
import { checkPosition, checkSeconds, resolvePosition, type Position } from './options/values.js';
import { Playback } from './playback.js';
import { ExposedProperties } from './properties/exposed-properties.js';
import { TextureLists } from './properties/texture-lists.js';
import { SourceLoader } from './source-loader.js';

type Action = (playback: Playback) => void;

/** What users see of an effect, whoever hosts it. */
export const EFFECT_STATE = [
  'engine',
  'emitters',
  'exposedProperties',
  'particleCount',
  'currentTime',
  'ended',
  'drained',
  'error',
] as const;

export const loadTextureLists = (): Promise<typeof import('./properties/texture-lists.js')> =>
  import('./properties/texture-lists.js').catch(missingChunk('text and shape reader'));

let History: typeof import('./seeking/history.js').History | undefined;

/** Until this is there, or if it fails, `seek` gives the same frames, and only takes longer. */
async function loadHistory(): Promise<void> {
  History ??= (await import('./seeking/history.js').catch(() => {}))?.History;
}

/** A host that has the code for text and shapes at hand, so that an effect can start without waiting for it. */
interface ListsHost {
  readonly preloadedLists?: { readonly TextureLists: typeof TextureLists };
}

const waypoint = new Float64Array(3);

/** One effect on a stage. It follows its host's options, plays what they name, and turns any failure into one `error` event. */
export class Effect<Values extends EffectSettings = EffectSettings> extends EventTarget implements FrameSource {
  /** The options, parsed. It is one object for good. */
  readonly settings: Values;
  readonly loader: SourceLoader;
  playback?: Playback;
  isRemoved = false;
  readonly #reader: Pick<Settings<Values>, 'read'>;
  readonly #events: EventTarget;
  #hasNewOptions = false;
  #textures: readonly Frame[] = [];
  #properties?: ExposedProperties;
  #textureLists?: TextureLists;
  /** Screen pixels in one of the stage's, when it was last drawn. */
  #density = 1;
  /** What scripts asked for before the load. */
  #whenLoaded: { action: Action; onDropped?: () => void }[] = [];
  /** For `ended` and `drained`: whether the host was last told that it is so, and how often that has changed. */
  readonly #told = { ended: false, drained: false };
  readonly #changes = { ended: 0, drained: 0 };

  constructor(readonly host: EffectHost<Values> & ListsHost) {
    super();
    const reader = new Settings(host.options, host.rules, (...refusal) => host.warnOfBadValue(...refusal));
    this.#reader = reader;
    this.settings = reader.values;
    this.#events = host.events ?? this;
    this.loader = new SourceLoader({
      events: this.#events,
      load: (...request) => this.#load(...request),
      play: (loaded) => this.#play(loaded),
      stop: () => this.#stop(),
      changed: () => {
        if (this.loader.error) this.#dropCommands();
        host.stateChanged?.();
        host.stage?.effectsChanged();
      },
    });
  }

  /** Resolves when the current source has loaded, and rejects if it fails. It need not be caught. */
  get ready(): Promise<void> {
    this.flush();
    return this.loader.ready;
  }

  /** `simd` or `portable`, or null while it is not loaded. */
  get engine(): EngineName | null {
    return this.playback?.model.engine ?? null;
  }

  get emitters(): readonly string[] {
    return this.playback?.model.emitters ?? [];
  }

  get exposedProperties(): readonly ExposedInfo[] {
    return this.playback ? [...this.#properties!.all] : [];
  }

  /** Particles in the top-level emitters, those of bursts included. */
  get particleCount(): number {
    return this.playback?.particleCount ?? 0;
  }

  /** Seconds of the effect that have played since it started. */
  get currentTime(): number {
    return this.playback?.main.time ?? 0;
  }

  /** Whether no particle is left and none will come. */
  get ended(): boolean {
    return this.playback?.ended ?? false;
  }

  /** Whether its generators are paused, and its last particle is gone. */
  get drained(): boolean {
    return this.playback?.drained ?? false;
  }

  get error(): NeutrinoError | null {
    return this.loader.error ?? null;
  }

  /** Starts over. After a failure, it loads again. */
  restart(): void {
    if (this.isRemoved) return;
    this.flush();
    this.#dropCommands();
    void this.host.surroundings.refresh?.();
    if (this.error) this.loader.reload();
    this.#command((playback) => playback.restart());
    // A stage that is out of sight gets no frame to do this in.
    if (this.host.stage?.isStill) this.showStill();
  }

  /** Jumps to the current `position` and `rotation`, leaving no trail. */
  resetPosition(): void {
    this.#command((playback) => playback.teleport());
  }

  /** Goes to the frame that playing so long gives. */
  seek(seconds: number | string): void {
    const time = checkSeconds('seek', seconds);
    this.playback?.main.checkTime(time);
    this.#commandWhenLoaded((playback) => playback.seek(time, History));
    void loadHistory();
  }

  /** Plays a one-shot copy over what is there, at `position` or at the effect's own. Resolves when that is over. */
  burst(position?: Numbers | null): Promise<void> {
    return this.burstAt(position == null ? undefined : checkPosition('burst', position));
  }

  /** A place that it passes on the way to its next `position`. A ribbon behind it goes through these. */
  addWaypoint(position: Numbers): void {
    this.passThrough(checkPosition('addWaypoint', position));
  }

  /** Takes it off its stage for good, and frees its particles and files. */
  remove(): void {
    if (this.isRemoved) return;
    this.isRemoved = true;
    this.host.removed?.();
    this.release();
  }

  // The rest is for its host and its stage.

  /** The textures that it draws with. */
  get frames(): readonly Frame[] {
    return [this.#textures, this.#textureLists?.frames ?? []].flat();
  }

  /** Whether time would change what the effect shows. */
  get isMoving(): boolean {
    const { playback } = this;
    if (!playback) return false;
    return (
      playback.isMoving || (Boolean(this.host.followTarget?.needsFrames) && playback.isRunning && playback.main.isLive)
    );
  }

  /** The host's options have changed. The next `flush` reads them. */
  invalidate(): void {
    this.#hasNewOptions = true;
  }

  /** Applies all changes that are still queued. */
  flush(): void {
    if (this.isRemoved) return;
    const { host } = this;
    host.beforeFlush?.();
    const hasNewOptions = this.#hasNewOptions;
    this.#hasNewOptions = false;
    const differs = hasNewOptions && this.#reader.read();
    if (hasNewOptions && !host.isDetached) this.loader.setSource(host.chooseSource());
    const isAdjusted = host.adjust?.(hasNewOptions);
    // Properties come before settings, since those may start the presimulation.
    if (hasNewOptions && !host.isDetached) this.#readProperties();
    if (differs || isAdjusted) this.#change(applySettings);
  }

  /** Lets go of its files and its particles, until a `flush` finds a source in new options. */
  release(): void {
    this.#dropCommands();
    this.loader.release(this.isRemoved);
  }

  /** Plays what is loaded already, without waiting for its own loader. It may throw. */
  playAtOnce(loaded: LoadedEffect): void {
    void this.#prepare(loaded);
    this.#play(loaded);
  }

  /** @param turn Radians clockwise. */
  burstAt(position?: Position, turn?: number): Promise<void> {
    const { host } = this;
    const reading = host.surroundings.refresh?.();
    const play = (): Promise<void> =>
      new Promise((onEnd) =>
        this.#commandWhenLoaded((playback) => {
          if (host.stage?.isUnwatched) playback.skipStaleBursts();
          if (!host.stage?.isStill && !host.surroundings.awaitsSource) return playback.burst(position, turn, onEnd);
          // For a user who asks for less motion it is over at once, and a page that waits for that goes on.
          playback.skipBurst();
          this.#tell('ended', false);
          onEnd();
        }, onEnd),
      );
    return reading?.then(play) ?? play();
  }

  passThrough(position: Position): void {
    const { playback } = this;
    if (!playback?.model.needs.waypoints || !playback.isRunning || this.host.stage?.isStill) return;
    resolvePosition(waypoint, position, this.#area);
    playback.main.addWaypoint(waypoint);
  }

  /** Goes to a moment worth seeing, unless it has been played already. */
  showStill(): void {
    this.#attempt((playback) => playback.showStill());
    this.#tellStates();
  }

  // The next three run in every frame, so they catch for themselves, and make no closures.

  /** Finds its place again, after the stage's area has changed or what it follows has moved. */
  place(): void {
    const { playback } = this;
    if (!playback) return;
    const { surroundings, followTarget, stage } = this.host;
    try {
      surroundings.update?.();
      playback.sense();
      playback.fit(this.#area);
      if (stage?.isStill || !followTarget) return;
      playback.follow(followTarget.position(), followTarget.hasJumped);
      followTarget.hasJumped = false;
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
    this.#tellStates();
  }

  /**
   * Adds what there is to draw of it.
   * @param density Screen pixels in one of the stage's, which text is drawn sharp for.
   */
  collect(view: View, drawables: Drawable[], density: number): void {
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
    const item = batch.look.listItem && this.#textureLists?.frameFor(batch, this.#density * Math.abs(scale[1]));
    return item ?? this.#textures[batch.look.texture];
  }

  get #area(): Area {
    return this.host.stage?.area ?? NO_AREA;
  }

  async #load(source: Source, signal: AbortSignal, onProgress: OnProgress): Promise<LoadedEffect> {
    const { host } = this;
    const renderer = (): ReturnType<LoadRequest['renderer']> => host.stage?.whenRendererReady();
    const { value } = source.origin;
    if (typeof value === 'string' && /"(texture|text)"\s*:\s*"\$/.test(value)) loadTextureLists().catch(() => {});
    // An effect that does not play by itself is probably there to be scrubbed.
    const history = (this.settings.paused || host.stage?.isStepped) && loadHistory();
    const loaded = await host.load(source, { base: host.baseUrl, signal, onProgress, renderer });
    if (!signal.aborted) await (await host.stage?.whenRendererReady())?.prepare?.(loaded.model.looks, loaded.textures);
    await loaded.model.whenCompiled();
    await history;
    if (!signal.aborted) await this.#prepare(loaded);
    // A tag that was just taken out of its document is either on the move, or about to lose its source.
    // One wait is not enough, since a browser may delay the timer of the removal beyond this one.
    while (host.isDetached && !signal.aborted) await new Promise((resume) => setTimeout(resume));
    this.flush();
    return loaded;
  }

  /** Loads what the model needs besides its own files. */
  #prepare({ model }: LoadedEffect): Promise<unknown> {
    const surroundings = this.host.surroundings.prepare(model);
    if (this.playback?.model === model) return Promise.resolve(surroundings);
    // Also with a playback: a file that names no image is another model with other textures.
    this.#stop();
    const { Reader } = this.host;
    this.#properties = new ExposedProperties(model, Reader && new Reader(this.host, model), this.settings);
    this.#properties.read();
    return Promise.all([surroundings, this.#loadListTextures()]);
  }

  #play({ model, textures }: LoadedEffect): void {
    const { host } = this;
    const properties = this.#properties!;
    this.#textures = textures;
    properties.textureSizes = textures.map((frame, i) => (isDrawn(model.textures[i]) ? undefined : sizeOf(frame)));
    if (this.playback) return this.#applyProperties();
    if (!host.stage) host.warn('is not inside a <neutrino-stage>, so it is not drawn');
    host.stage?.measure();
    properties.read();
    this.#followLists();
    host.surroundings.update?.();
    this.playback = new Playback(model, this.settings, properties, host.surroundings, this.#area);
    for (; this.#whenLoaded.length; this.#whenLoaded.shift()) this.#whenLoaded[0].action(this.playback);
  }

  #stop(): void {
    this.playback?.dispose();
    this.#textureLists?.dispose();
    this.playback = this.#properties = this.#textureLists = undefined;
    this.#textures = [];
    this.#tellStates();
  }

  #readProperties(): void {
    if (!this.#attempt(() => this.#properties!.read())) return;
    this.#applyProperties();
    this.#followLists();
  }

  #applyProperties(): void {
    this.#attempt((playback) => playback.applyProperties());
    this.#showChange();
  }

  /** The code for text and shapes comes only once a list has items. */
  async #loadListTextures(): Promise<void> {
    const properties = this.#properties!;
    if (!this.#textureLists && properties.namesTextures) {
      const { TextureLists } = this.host.preloadedLists ?? (await loadTextureLists());
      if (properties !== this.#properties) return;
      this.#textureLists ??= new TextureLists(this.host, properties, () => this.#applyProperties());
    }
    await this.#textureLists?.update();
  }

  #followLists(): void {
    if (this.#properties) this.#loadListTextures().catch((error: unknown) => this.loader.fail(error));
  }

  /** Does what a script asks, if the effect is loaded, with the settings and the stage as they are now. */
  #command(action: Action): void {
    this.flush();
    if (this.playback) this.host.stage?.measure();
    this.#change(action);
  }

  #commandWhenLoaded(action: Action, onDropped?: () => void): void {
    this.flush();
    if (this.playback) this.#command(action);
    else if (!this.error && !this.isRemoved) return void this.#whenLoaded.push({ action, onDropped });
    if (!this.playback) onDropped?.();
  }

  #dropCommands(): void {
    for (const { onDropped } of this.#whenLoaded.splice(0)) onDropped?.();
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
    this.#tellStates();
  }

  #tellStates(): void {
    if (this.playback?.arrivals) this.#tellArrivals(this.playback);
    this.#tell('ended', this.ended);
    this.#tell('drained', this.drained);
  }

  #tellArrivals(playback: Playback): void {
    const event = new CustomEvent('arrive', { detail: { count: playback.arrivals } });
    playback.arrivals = 0;
    queueMicrotask(() => this.#events.dispatchEvent(event));
  }

  /** Each state has an event of the same name, for when it begins. */
  #tell(state: 'ended' | 'drained', isOn: boolean): void {
    if (isOn === this.#told[state]) return;
    this.#told[state] = isOn;
    this.host.stateChanged?.();
    const change = ++this.#changes[state];
    // Afterwards, so that a listener that restarts or removes effects does not do so in the middle of a frame.
    if (isOn) queueMicrotask(() => change === this.#changes[state] && this.#events.dispatchEvent(new Event(state)));
  }
}

const applySettings: Action = (playback) => playback.applySettings();
