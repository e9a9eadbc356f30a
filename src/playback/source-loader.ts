import {
  hasSameTextures,
  isSameEffect,
  nameOf,
  type LoadedEffect,
  type Source,
} from '../assets/effects/effect-source.js';
import type { OnProgress } from '../assets/store/progress.js';
import { inFile, type NeutrinoError } from '../support/errors.js';
import { reportError, reportProgress } from '../support/report.js';

/** The effect that a loader loads for. */
export interface LoaderClient {
  readonly events: EventTarget;
  /** Loads the source, and all else that the effect needs in order to play it. */
  load(source: Source, hold: AbortSignal, onProgress: OnProgress): Promise<LoadedEffect>;
  /** The same model may come again with other textures. */
  play(loaded: LoadedEffect): void;
  stop(): void;
  /** `isLoading`, `progress` or `error` has changed. */
  changed(): void;
}

/** Keeps an effect's latest source loaded, and fires its `progress`, `load` and `error`. */
export class SourceLoader {
  /** One that is still pending carries over to the next source. */
  ready!: Promise<void>;
  error?: NeutrinoError;
  /** In percent. None without a source. */
  progress?: number;
  #settle?: (error?: Error) => void;
  #source?: Source;
  /** Aborting one lets go of the shared files: those on their way, or those in use. */
  #loading?: AbortController;
  #playing?: AbortController;

  constructor(private readonly client: LoaderClient) {
    this.#renew();
  }

  get isLoading(): boolean {
    return Boolean(this.#loading);
  }

  setSource(source: Source | undefined): void {
    if (!isSameEffect(source, this.#source) || !hasSameTextures(source, this.#source)) this.#begin(source);
  }

  /** Lets go of everything. A source that was set, but never began to load, is given up too. */
  release(isForGood: boolean): void {
    this.#begin(undefined);
    if (isForGood) this.#settle?.(new DOMException('The effect was removed', 'AbortError'));
  }

  /** An effect that is playing plays on. */
  reload(): void {
    this.#begin(this.#source);
  }

  /** Stops the effect, with one `error` event however often it fails. */
  fail(cause: unknown): void {
    if (this.error) return;
    const error = (this.error = inFile(cause, this.#source && nameOf(this.#source.origin)));
    this.#loading?.abort();
    this.#stop();
    this.#renew();
    this.#finish(error);
    reportError(this.client.events, error);
  }

  #renew(): void {
    if (this.#settle) return;
    this.ready = new Promise((resolve, reject) => {
      this.#settle = (error) => {
        this.#settle = undefined;
        if (error) reject(error);
        else resolve();
      };
    });
    // The `error` event reports a failure, so nobody is obliged to catch it here.
    this.ready.catch(() => {});
  }

  #begin(source: Source | undefined): void {
    const [superseded, playsOn] = [this.#loading, isSameEffect(source, this.#source)];
    this.#source = source;
    this.error = undefined;
    this.progress = source && 0;
    if (!source)
      this.#settle?.(new DOMException('The effect was removed, or lost its source, while loading', 'AbortError'));
    this.#renew();
    this.#loading = source && new AbortController();
    if (source) void this.#load(source, this.#loading!);
    // After the new load has begun, so that a file that both use is kept.
    superseded?.abort();
    if (!playsOn) this.#stop();
    this.client.changed();
  }

  async #load(source: Source, hold: AbortController): Promise<void> {
    const { client } = this;
    const isCurrent = (): boolean => hold === this.#loading;
    // The last percent is for the moment when it plays.
    const progressed = (fraction: number): void => void (isCurrent() && this.#report(Math.floor(99 * fraction)));
    try {
      const loaded = await client.load(source, hold.signal, progressed);
      if (!isCurrent()) return;
      client.play(loaded);
    } catch (error) {
      if (isCurrent()) this.fail(error);
      return;
    }
    this.#playing?.abort();
    this.#playing = hold;
    this.#finish();
    reportProgress(client.events, 100, 100);
    client.events.dispatchEvent(new Event('load'));
  }

  #report(percent: number): void {
    if (percent <= this.progress!) return;
    this.progress = percent;
    this.client.changed();
    reportProgress(this.client.events, percent, 100);
  }

  #finish(error?: NeutrinoError): void {
    this.#loading = undefined;
    this.progress = 100;
    this.client.changed();
    this.#settle?.(error);
  }

  #stop(): void {
    this.client.stop();
    this.#playing?.abort();
    this.#playing = undefined;
  }
}
