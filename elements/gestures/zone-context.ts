import type { TapCounter } from '../../src/gestures/tap-counter.js';
import type { Settings } from '../../src/gestures/types.js';

export interface ZoneSettings extends Settings {
  pointerTypes: readonly string[];
}

/** A zone, as the controllers of its kinds of input see it. */
export interface ZoneContext {
  readonly element: HTMLElement;
  readonly taps: TapCounter;
  /** A disabled zone has no gestures and no pointer types. */
  settings(this: void): ZoneSettings;
  /** Brings its custom states up to date. */
  showStates(this: void): void;
}

export const drags = ({ gestures }: Settings): boolean => gestures.includes('pan') || gestures.includes('swipe');
