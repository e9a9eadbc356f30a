import { reportProgress } from '../support/report.js';
import type { StageHost } from './stage.js';

/** Follows the loading of all of a stage's effects, and fires the stage's `progress`. */
export class LoadingProgress {
  #waiting: (() => void)[] = [];
  #last = { loaded: 0, total: 0 };

  constructor(
    private readonly events: EventTarget,
    private readonly host: Pick<StageHost, 'effects'>,
  ) {}

  get isLoading(): boolean {
    return this.host.effects.some(({ loader }) => loader.isLoading);
  }

  nextChange(): Promise<void> {
    return new Promise((resume) => this.#waiting.push(resume));
  }

  review(): void {
    const parts = this.host.effects.flatMap(({ loader }) => loader.progress ?? []);
    const [loaded, total] = [parts.reduce((sum, part) => sum + part, 0), 100 * parts.length];
    const last = this.#last;
    this.#last = { loaded, total };
    // Effects that come or go fully loaded are no progress.
    const wasIdle = last.loaded === last.total && loaded === total;
    if (total && !wasIdle && (loaded !== last.loaded || total !== last.total))
      reportProgress(this.events, loaded, total);
    for (const resume of this.#waiting.splice(0)) resume();
  }
}
