import type { Needs } from '../../plan/plan.js';
import type { Click, Surroundings } from '../../playback/hosts.js';
import type { StageOnPage } from '../stage/stage-on-page.js';
import { PointerWatcher } from './pointer-watcher.js';

/** What an effect sees of its page if it names no element: the pointer. */
export class PointerSurroundings implements Surroundings {
  protected needs?: Needs;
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

  prepare(needs: Needs): Promise<void> | void {
    this.needs = needs;
    if (this.client.element.isConnected) this.connect();
  }

  connect(): void {
    if (!this.needs?.pointer) this.disconnect();
    else if (!this.#listening) {
      this.#listening = new AbortController();
      this.#pointer = new PointerWatcher(this.client.element, () => this.client.stage, this.#listening.signal);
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
    this.needs = undefined;
  }
}
