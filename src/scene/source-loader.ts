import { hasSameTextures, isSameEffect, nameOf, type Source } from '../assets/effect-source.js';
import { prefetch } from '../assets/lazy-code.js';
import { loadEffect } from '../assets/load-effect.js';
import type { LoadedEffect } from '../assets/types/effect.js';
import { inFile, missingChunk, type NeutrinoError } from '../support/errors.js';
import { reportError, reportProgress } from '../support/report.js';
import type { EffectHost } from './hosts.js';
import { ReadyPromise } from './ready-promise.js';

export const loadTextureLists = (): Promise<typeof import('./texture-lists.js')> =>
  import('./texture-lists.js').catch(missingChunk('text and shape reader'));

/** A preset's name, or JSON, that will probably need that code. */
const NAMES_TEXTURES = /^emoji$|"(texture|text)"\s*:\s*"\$/;

export interface LoaderClient {
  /** Loads what else it needs in order to play. */
  prepare(loaded: LoadedEffect): Promise<void>;
  /** The same model may come again with other textures. */
  play(loaded: LoadedEffect): void;
  stop(): void;
  /** `isLoading`, `progress` or `error` has changed. */
  loadingChanged(): void;
}

/** Keeps an effect's latest source loaded, and fires its `progress`, `load` and `error`. */
export class SourceLoader {
  readonly ready = new ReadyPromise();
  error?: NeutrinoError;
  /** In percent. None without a source. */
  progress?: number;
  #source?: Source;
  /** Aborting one lets go of the shared files: those on their way, or those in use. */
  #loading?: AbortController;
  #playing?: AbortController;

  constructor(
    private readonly host: EffectHost,
    private readonly client: LoaderClient,
  ) {}

  get isLoading(): boolean {
    return Boolean(this.#loading);
  }

  setSource(source: Source | undefined): void {
    if (!isSameEffect(source, this.#source) || !hasSameTextures(source, this.#source)) this.#begin(source);
  }

  /** Lets go of everything. A source that was set, but never began to load, is given up too. */
  release(): void {
    this.#begin(undefined);
  }

  /** An effect that is playing plays on. */
  reload(): void {
    this.#begin(this.#source);
  }

  fail(cause: unknown): void {
    const error = (this.error = inFile(cause, this.#source && nameOf(this.#source.origin)));
    this.#loading?.abort();
    this.#stop();
    this.ready.renew();
    this.#finish(error);
    reportError(this.host.events, error);
  }

  #begin(source: Source | undefined): void {
    const [superseded, playsOn] = [this.#loading, isSameEffect(source, this.#source)];
    this.#source = source;
    this.error = undefined;
    this.progress = source && 0;
    if (!source)
      this.ready.settle(new DOMException('The effect was removed, or lost its source, while loading', 'AbortError'));
    this.ready.renew();
    this.#loading = source && new AbortController();
    if (source) void this.#load(source, this.#loading!);
    // After the new load has begun, so that a file that both use is kept.
    superseded?.abort();
    if (!playsOn) this.#stop();
    this.client.loadingChanged();
  }

  async #load(source: Source, hold: AbortController): Promise<void> {
    const { host, client } = this;
    const isCurrent = (): boolean => hold === this.#loading;
    // The last percent is for the moment when it plays.
    const progressed = (fraction: number): void => void (isCurrent() && this.#report(Math.floor(99 * fraction)));
    prefetch(typeof source.origin.value === 'string' && NAMES_TEXTURES.test(source.origin.value) && loadTextureLists);
    try {
      const loaded = await loadEffect(source, {
        base: host.baseUrl,
        signal: hold.signal,
        onProgress: progressed,
        renderer: () => host.stage?.whenRendererReady(),
      });
      if (isCurrent()) await (await host.stage?.whenRendererReady())?.prepare?.(loaded.model.looks, loaded.textures);
      if (isCurrent()) await Promise.all([host.surroundings.prepare(loaded.model.needs), client.prepare(loaded)]);
      // An effect that was just removed is either on the move, or about to lose its source.
      // One wait is not enough, since a browser may delay the timer of the removal beyond this one.
      while (isCurrent() && !host.isAttached) await new Promise((resume) => setTimeout(resume));
      host.flush();
      if (!isCurrent()) return;
      client.play(loaded);
    } catch (error) {
      if (isCurrent()) this.fail(error);
      return;
    }
    this.#playing?.abort();
    this.#playing = hold;
    this.#finish();
    reportProgress(host.events, 100, 100);
    host.events.dispatchEvent(new Event('load'));
  }

  #report(percent: number): void {
    if (percent <= this.progress!) return;
    this.progress = percent;
    this.client.loadingChanged();
    reportProgress(this.host.events, percent, 100);
  }

  #finish(error?: NeutrinoError): void {
    this.#loading = undefined;
    this.progress = 100;
    this.client.loadingChanged();
    this.ready.settle(error);
  }

  #stop(): void {
    this.client.stop();
    this.#playing?.abort();
    this.#playing = undefined;
  }
}
