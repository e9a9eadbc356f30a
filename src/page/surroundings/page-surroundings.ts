import type { Obstacle } from '../../plan/obstacle.js';
import type { Summary } from '../../plan/plan.js';
import type { Position } from '../../playback/options/values.js';
import type { SourcePixels } from '../../runtime/extras/source/pixels.js';
import { missingChunk } from '../../support/errors.js';
import { centreOf, edgesOf } from '../client-space.js';
import { findElement } from '../find-element.js';
import type { SurroundingsClient, Watcher } from './client.js';
import type { ObstacleWatcher } from './obstacles/obstacle-watcher.js';
import { PointerSurroundings } from './pointer-surroundings.js';
import type { SourceWatcher } from './source/source-watcher.js';

/** A watcher whose code is downloaded once a setting needs it. */
interface Lazy<Kind> {
  life: AbortController;
  loaded: Promise<unknown>;
  watcher?: Kind;
}

/** What an effect element sees of its page: the pointer, its `target`, its `source` and its `obstacles`. */
export class PageSurroundings extends PointerSurroundings {
  declare protected readonly client: SurroundingsClient;
  /** A target that leaves the page stays where it last was. */
  target?: ArrayLike<number>;
  #source?: Lazy<SourceWatcher>;
  #obstacles?: Lazy<ObstacleWatcher>;
  #given: unknown = '';

  get centre(): Position | undefined {
    return this.#source?.watcher?.centre;
  }

  get pixels(): SourcePixels | undefined {
    return this.#source?.watcher?.pixels;
  }

  get obstacles(): readonly (Obstacle | undefined)[] | undefined {
    return this.#obstacles?.watcher?.list;
  }

  override get awaitsSource(): boolean {
    return Boolean(this.model?.needs.source && this.#source && (!this.pixels || this.#source.watcher!.isRenewing));
  }

  override async prepare(model: Summary): Promise<void> {
    await super.prepare(model);
    for (const lazy of [this.#obstacles, this.#source]) {
      await lazy?.loaded;
      await lazy?.watcher?.prepare();
    }
  }

  /** Follows the settings. Returns whether the source is another. */
  override connect(): boolean {
    super.connect();
    const { source, obstacles } = this.client.effect.settings;
    const isAnother = source !== this.#given;
    this.#given = source;
    this.#source = this.#keep(
      this.#source,
      source,
      async () => (await import('./source/source-watcher.js')).SourceWatcher,
    );
    this.#obstacles = this.#keep(
      this.#obstacles,
      obstacles,
      async () => (await import('./obstacles/obstacle-watcher.js')).ObstacleWatcher,
    );
    if (isAnother) this.client.stage?.wake();
    return isAnother;
  }

  override release(): void {
    super.release();
    for (const lazy of [this.#source, this.#obstacles]) lazy?.life.abort();
    this.#source = this.#obstacles = this.target = undefined;
  }

  override invalidate(): void {
    this.#source?.watcher?.invalidate();
    this.#obstacles?.watcher?.invalidate();
  }

  refresh(): Promise<void> | undefined {
    return this.#source?.watcher?.refresh();
  }

  update(): void {
    this.#source?.watcher?.update();
    this.#obstacles?.watcher?.update();
    const { target } = this.client.effect.settings;
    if (!target) this.target = undefined;
    else if (this.model?.needs.target) this.#find(target);
  }

  #find(target: string | Element): void {
    const element = findElement(target, this.client.element);
    if (!element?.getClientRects().length) return;
    const { x, y } = centreOf(edgesOf(element));
    const point = this.client.stage?.pointAt(x, y);
    if (point?.every(Number.isFinite)) this.target = point;
  }

  /** A watcher for as long as a setting is given. */
  #keep<Kind extends Watcher>(
    known: Lazy<Kind> | undefined,
    given: unknown,
    load: () => Promise<new (client: SurroundingsClient, life: AbortSignal) => Kind>,
  ): Lazy<Kind> | undefined {
    if (!given) return void known?.life.abort();
    if (known) return known;
    const { client } = this;
    const life = new AbortController();
    const loaded = load().then((Made) => {
      if (life.signal.aborted) return;
      lazy.watcher = new Made(client, life.signal);
      client.stage?.wake();
    }, missingChunk('page reader'));
    loaded.catch((error: unknown) => life.signal.aborted || client.effect.loader.fail(error));
    const lazy: Lazy<Kind> = { life, loaded };
    return lazy;
  }
}
