// What `play()` and `preload()` take. The entry that stands in for them until the runtime has loaded reads this too.
import type { ModelSource } from '../../assets/effects/effect-source.js';
import type { EffectOptions } from '../../playback/options/option-types.js';
import type { PresetName } from '../../presets/index.js';
import type { Numbers } from '../../support/quantities.js';
import { clientPointOf } from '../event-point.js';
import { findElement, isSelector, type Elements } from '../find-element.js';

/** A preset's name, the address of an effect, or what a tag's `model` takes. */
export type Playable = PresetName | (string & {}) | URL | Exclude<ModelSource, string>;

export interface PlayOptions extends Omit<
  EffectOptions,
  'model' | 'src' | 'preset' | 'position' | 'source' | 'target' | 'obstacles'
> {
  /** An element or a selector, an event, client `[x, y]`, or a place such as `"50% 80%"`. By default the viewport's middle. */
  at?: Numbers | Element | Event | null;
  /** These five are as on `<neutrino-effect>`. */
  position?: Numbers | Element | Event | null;
  follow?: string | Element | null | undefined;
  source?: string | Element | null | undefined;
  target?: string | Element | null | undefined;
  obstacles?: Elements | null | undefined;
  /** Ends it at once. For `preload()`, it frees what was loaded. */
  signal?: AbortSignal | null;
  /** `play` plays it also for users who ask for less motion. */
  reducedMotion?: 'still' | 'play';
  /** Called just before its first frame. It is not called under reduced motion. */
  onload?: (event: Event) => void;
  /** Hears each `arrive` event. If the effect is skipped, it hears of all arrivals at once. */
  onarrive?: (event: CustomEvent<{ count: number }>) => void;
  /** Any other key is one of the effect's `properties`. */
  [property: string]: unknown;
}

export const LESS_MOTION = '(prefers-reduced-motion: reduce)';

export const keepsStill = (options?: PlayOptions | null): boolean =>
  options?.reducedMotion !== 'play' && matchMedia(LESS_MOTION).matches;

/** A page that counts arrivals hears of them even if nothing plays, so only other calls need not load at all. */
export const isPointless = (options?: PlayOptions | null): boolean => keepsStill(options) && !options?.onarrive;

/**
 * An element, a selector or an event as a point of the viewport, and any other value as it is. It is called at once,
 * since those may be gone by the time that the effect has loaded.
 */
export function pinned(at: PlayOptions['at']): unknown {
  const isName =
    typeof at === 'string' && !/^\s*((left|right|top|bottom|cent(er|re)|middle)[\s,-]*)+$/i.test(at) && isSelector(at);
  const point = clientPointOf(isName ? findElement(at, document.documentElement) : at);
  return point ? { clientX: point.x, clientY: point.y } : at;
}
