import type { Needs } from '../../plan/plan.js';
import type { Click, Surroundings } from '../../playback/hosts.js';
import type { Position } from '../../playback/options/values.js';
import type { SourcePixels } from '../../runtime/extras/source/pixels.js';
import { missingChunk } from '../../support/errors.js';
import { centreOf, edgesOf } from '../client-space.js';
import { findElement } from '../find-element.js';
import type { PageSettings } from '../page-options.js';
import type { StageOnPage } from '../stage/stage-on-page.js';
import { PointerWatcher } from './pointer-watcher.js';
import { SourceWatcher, type SourceClient } from './source-watcher.js';

export interface SurroundingsClient extends SourceClient {
  readonly stage?: StageOnPage;
}

/** What an effect element sees of its page: the pointer, its `target` and its `source`. */
export class PageSurroundings implements Surroundings {
  /** A target that leaves the page stays where it last was. */
  target?: ArrayLike<number>;
  #needs?: Needs;
  #pointer?: PointerWatcher;
  #listening?: AbortController;
  #source?: { given: string | Element; life: AbortController; loaded: Promise<void>; watcher?: SourceWatcher };

  constructor(
    private readonly client: SurroundingsClient,
    private readonly settings: PageSettings,
  ) {}

  get pointer(): ArrayLike<number> | undefined {
    return this.client.stage?.isStill ? undefined : this.#pointer?.position;
  }

  get isPointerDown(): boolean {
    return this.#pointer?.isDown ?? false;
  }

  get click(): Click | undefined {
    return this.#pointer?.click;
  }

  get centre(): Position | undefined {
    return this.#source?.watcher?.centre;
  }

  get pixels(): SourcePixels | undefined {
    return this.#source?.watcher?.pixels;
  }

  get awaitsSource(): boolean {
    return Boolean(this.#needs?.source && this.#source && !this.pixels);
  }

  async prepare(needs: Needs): Promise<void> {
    this.#needs = needs;
    if (this.client.element.isConnected) this.connect();
    await this.#source?.loaded;
    if (needs.source) await this.#source?.watcher?.waitForPixels();
  }

  /** Follows the settings. Returns whether the source is another. */
  connect(): boolean {
    if (!this.#needs?.pointer) this.disconnect();
    else if (!this.#listening) {
      this.#listening = new AbortController();
      this.#pointer = new PointerWatcher(this.client.element, () => this.client.stage, this.#listening.signal);
    }
    const given = this.settings.source;
    if (given === (this.#source?.given ?? '')) return false;
    this.#source?.life.abort();
    this.#source = undefined;
    if (given) this.#watch(given);
    return true;
  }

  disconnect(): void {
    this.#listening?.abort();
    this.#listening = this.#pointer = undefined;
  }

  /** Once the element has left for good. */
  release(): void {
    this.#source?.life.abort();
    this.#source = this.#needs = this.target = undefined;
  }

  /** A script may have changed the page since the last frame. */
  invalidate(): void {
    this.#source?.watcher?.invalidate();
  }

  refresh(): void {
    this.#source?.watcher?.refresh();
  }

  update(): void {
    this.#source?.watcher?.update(this.#needs?.source ?? false);
    if (!this.settings.target) this.target = undefined;
    else if (this.#needs?.target) this.#findTarget();
  }

  #findTarget(): void {
    const element = findElement(this.settings.target, this.client.element);
    if (!element?.getClientRects().length) return;
    const { x, y } = centreOf(edgesOf(element));
    const point = this.client.stage?.pointAt(x, y);
    if (point?.every(Number.isFinite)) this.target = point;
  }

  #watch(given: string | Element): void {
    const life = new AbortController();
    const loaded = import('./source-watcher.js').then(({ SourceWatcher }) => {
      if (life.signal.aborted) return;
      this.#source!.watcher = new SourceWatcher(this.client, given, life.signal);
      this.client.sourceChanged();
    }, missingChunk('source reader'));
    loaded.catch((error: unknown) => life.signal.aborted || this.client.sourceFailed(error));
    this.#source = { given, life, loaded };
  }
}
