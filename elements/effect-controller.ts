import type { LitElement, ReactiveController } from 'lit';
import type { Texture } from '../src/assets/texture.js';
import { inFile, type NeutrinoError } from '../src/errors.js';
import type { Batch, View } from '../src/sim/batch.js';
import { NO_SIZE, type Size } from './attribute-values.js';
import { Cast, type Actor } from './cast.js';
import { loadEffect } from './effect-files.js';
import { isPropertyAttribute } from './exposed-properties.js';
import { Playback, type Settings } from './playback.js';
import { Readiness } from './readiness.js';
import { reportError, warn } from './report.js';

type Host = LitElement & { src?: string | null; textureBase?: string | null };

interface Source {
  src: string;
  textureBase?: string;
  /** Aborting it ends the load, and lets go of the shared files. */
  hold: AbortController;
}

const NOTHING: readonly never[] = [];

/** Runs an effect element: loads its source, joins its stage, and turns any failure into one `error` event. */
export class EffectController implements ReactiveController, Actor {
  readonly readiness = new Readiness();
  playback?: Playback;
  error?: NeutrinoError;
  #source?: Source;
  // `prop-*` names are not known in advance, so `observedAttributes` cannot list them.
  readonly #attributes = new MutationObserver((records) => this.#attributesChanged(records));

  constructor(
    readonly element: Host,
    private readonly settings: Settings,
    /** Runs the element's pending update now. */
    private readonly updateNow: () => void,
  ) {
    element.addController(this);
    this.#attributes.observe(element, { attributes: true });
  }

  get isLoading(): boolean {
    return Boolean(this.#source) && !this.playback && !this.error;
  }

  get isPlaying(): boolean {
    const instance = this.playback?.instance;
    return instance !== undefined && !instance.paused && !instance.ended;
  }

  get textures(): readonly Texture[] {
    return this.playback?.loaded.textures ?? NOTHING;
  }

  get #stageSize(): Size {
    return Cast.venueOf(this)?.size ?? NO_SIZE;
  }

  hostConnected(): void {
    Cast.enter(this);
    this.element.requestUpdate();
  }

  hostUpdated(): void {
    const { src, isConnected } = this.element;
    const textureBase = this.element.textureBase ?? undefined;
    const isNewSource = (src || undefined) !== this.#source?.src || textureBase !== this.#source?.textureBase;
    if (isNewSource && isConnected)
      this.#setSource(src ? { src, textureBase, hold: new AbortController() } : undefined);
    this.change((playback) => playback.applySettings());
  }

  hostDisconnected(): void {
    Cast.leave(this);
    // A move is a removal and an insertion in one task, and should not load again.
    queueMicrotask(() => this.element.isConnected || this.#setSource(undefined));
  }

  flush(): void {
    this.#attributesChanged(this.#attributes.takeRecords());
    if (this.element.isConnected) this.updateNow();
  }

  place(): void {
    this.change((playback) => playback.fit(this.#stageSize));
  }

  step(seconds: number): void {
    try {
      this.playback?.fit(this.#stageSize);
      this.playback?.step(seconds);
    } catch (error) {
      this.#fail(error);
    }
  }

  batches(view: View): readonly Batch[] {
    try {
      return this.playback?.instance.batches(view) ?? NOTHING;
    } catch (error) {
      this.#fail(error);
      return NOTHING;
    }
  }

  restart(): void {
    if (this.error && this.#source) this.#setSource({ ...this.#source, hold: new AbortController() });
    this.change((playback) => playback.restart(this.#stageSize));
  }

  /** Does something to the effect, if it is loaded, and has the stage show the result. */
  change(action: (playback: Playback) => void): void {
    if (!this.playback) return;
    try {
      action(this.playback);
      Cast.venueOf(this)?.wake();
    } catch (error) {
      this.#fail(error);
    }
  }

  #attributesChanged(records: readonly MutationRecord[]): void {
    if (records.some(({ attributeName }) => isPropertyAttribute(attributeName)))
      this.change((playback) => playback.applyProperties());
  }

  #setSource(source: Source | undefined): void {
    if (!source && !this.#source) return;
    const previous = this.#source;
    this.#source = source;
    this.error = undefined;
    if (!source)
      this.readiness.settle(
        new DOMException('The effect was removed, or lost its source, while loading', 'AbortError'),
      );
    this.readiness.renew();
    if (source) void this.#load(source);
    // After the new load has begun, so that a file that both use is kept.
    previous?.hold.abort();
    this.#stop();
  }

  async #load(source: Source): Promise<void> {
    const { element } = this;
    try {
      const loaded = await loadEffect(source.src, source.textureBase, element.baseURI, source.hold.signal);
      this.flush();
      if (source !== this.#source) return;
      const venue = Cast.venueOf(this);
      if (!venue) warn(element, 'is not inside a <neutrino-stage>, so it is not drawn');
      venue?.measure();
      this.playback = new Playback(loaded, element, this.settings, this.#stageSize);
      venue?.castChanged();
    } catch (error) {
      if (source === this.#source) this.#fail(error);
      return;
    }
    this.readiness.settle();
    element.dispatchEvent(new Event('load'));
  }

  #stop(): void {
    this.playback?.instance.dispose();
    this.playback = undefined;
    Cast.venueOf(this)?.castChanged();
  }

  #fail(cause: unknown): void {
    const error = (this.error = inFile(cause, this.#source?.src));
    this.#source?.hold.abort();
    this.#stop();
    this.readiness.renew();
    this.readiness.settle(error);
    reportError(this.element, error);
  }
}
