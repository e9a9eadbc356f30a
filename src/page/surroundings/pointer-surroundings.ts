import type { Summary } from '../../plan/plan.js';
import type { Click, Surroundings } from '../../playback/hosts.js';
import { missingChunk } from '../../support/errors.js';
import type { StageOnPage } from '../stage/stage-on-page.js';
import type { PointerWatcher } from './pointer-watcher.js';

/** Only effects that react to the pointer download it. */
let Watcher: typeof PointerWatcher | undefined;

/** What an effect sees of its page if it names no element: the pointer. */
export class PointerSurroundings implements Surroundings {
  model?: Summary;
  #pointer?: PointerWatcher;
  #listening?: AbortController;

  constructor(protected readonly client: { readonly element: Element; readonly stage?: StageOnPage }) {}

  get pointer(): ArrayLike<number> | undefined {
    return this.client.stage?.isStill ? undefined : this.#pointer?.position;
  }

  get isPointerDown(): boolean {
    return this.#pointer?.isDown ?? false;
  }

  get click(): Click | undefined {
    return this.#pointer?.click;
  }

  get awaitsSource(): boolean {
    return false;
  }

  async prepare(model: Summary): Promise<void> {
    this.model = model;
    if (model.needs.pointer)
      Watcher ??= (await import('./pointer-watcher.js').catch(missingChunk('pointer reader'))).PointerWatcher;
    if (this.client.element.isConnected) this.connect();
  }

  connect(): void {
    if (!this.model?.needs.pointer) this.disconnect();
    else if (Watcher && !this.#listening) {
      this.#listening = new AbortController();
      this.#pointer = new Watcher(this.client.element, () => this.client.stage, this.#listening.signal);
    }
  }

  disconnect(): void {
    this.#listening?.abort();
    this.#listening = this.#pointer = undefined;
  }

  /** A script may have changed the page since the last frame. */
  invalidate?(): void;

  /** Once the effect has left for good. */
  release(): void {
    this.model = undefined;
  }
}
