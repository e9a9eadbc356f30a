import type { Needs } from '../../plan/plan.js';

import type { Position } from '../../playback/options/values.js';
import type { SourcePixels } from '../../runtime/extras/source/pixels.js';
import { missingChunk } from '../../support/errors.js';
import { centreOf, edgesOf } from '../client-space.js';
import { findElement } from '../find-element.js';
import type { PageSettings } from '../page-options.js';
import type { StageOnPage } from '../stage/stage-on-page.js';
import { PointerSurroundings } from './pointer-surroundings.js';
import type { SourceClient, SourceWatcher } from './source-watcher.js';

export interface SurroundingsClient extends SourceClient {
  readonly stage?: StageOnPage;
}

/** What an effect element sees of its page: the pointer, its `target` and its `source`. */
export class PageSurroundings extends PointerSurroundings {
  /** A target that leaves the page stays where it last was. */
  target?: ArrayLike<number>;

  #source?: { given: string | Element; life: AbortController; loaded: Promise<void>; watcher?: SourceWatcher };

  constructor(
    protected override readonly client: SurroundingsClient,
    private readonly settings: PageSettings,
  ) {
    super(client);
  }

  get centre(): Position | undefined {
    return this.#source?.watcher?.centre;
  }

  get pixels(): SourcePixels | undefined {
    return this.#source?.watcher?.pixels;
  }

  override get awaitsSource(): boolean {
    return Boolean(this.needs?.source && this.#source && !this.pixels);
  }

  override async prepare(needs: Needs): Promise<void> {
    void super.prepare(needs);
    await this.#source?.loaded;
    if (needs.source) await this.#source?.watcher?.waitForPixels();
  }

  /** Follows the settings. Returns whether the source is another. */
  override connect(): boolean {
    super.connect();
    const given = this.settings.source;
    if (given === (this.#source?.given ?? '')) return false;
    this.#source?.life.abort();
    this.#source = undefined;
    if (given) this.#watch(given);
    return true;
  }

  override release(): void {
    super.release();
    this.#source?.life.abort();
    this.#source = this.target = undefined;
  }

  override invalidate(): void {
    this.#source?.watcher?.invalidate();
  }

  refresh(): void {
    this.#source?.watcher?.refresh();
  }

  update(): void {
    this.#source?.watcher?.update(this.needs?.source ?? false);
    if (!this.settings.target) this.target = undefined;
    else if (this.needs?.target) this.#findTarget();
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
