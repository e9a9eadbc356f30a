import type { Summary } from '../../plan/plan.js';
import type { Effect } from '../../playback/effect.js';
import type { PageSettings } from '../page-options.js';
import type { StageOnPage } from '../stage/stage-on-page.js';

/** An effect on a page, as the watchers of its source and its obstacles see it. */
export interface SurroundingsClient {
  readonly element: Element;
  readonly stage?: StageOnPage;
  readonly effect: Effect<PageSettings>;
  /** Its `model` is set once the effect has one. */
  readonly surroundings: { readonly model?: Summary };
  /** Whether somebody waits for its end, so that it must not wait for what may never come. */
  readonly isAwaited?: boolean;
  warn(message: string): void;
}

/** Follows the elements that one of the effect's settings names. */
export interface Watcher {
  /** Resolves when the effect can start. */
  prepare(): Promise<void> | void;
  /** Called in every frame. */
  update(): void;
  /** A script may have changed the page since the last frame. */
  invalidate(): void;
}
