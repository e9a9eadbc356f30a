import { findPresetFile, type PresetName } from '../../presets/files.js';
import type { PropertyValues } from '../../playback/properties/exposed-properties.js';
import { parsePosition, type Numbers } from '../../playback/options/values.js';
import { describe } from '../../support/describe.js';
import { NeutrinoError } from '../../support/errors.js';
import { isSelector } from '../page-options.js';
import { clientPointOf } from '../event-point.js';
import { findElement } from '../find-element.js';
import { NeutrinoEffect } from '../../../elements/neutrino-effect.js';

/** A preset's name, the address of an effect, or what `model` takes. */
export type Playable = PresetName | (string & {}) | URL | Exclude<NonNullable<NeutrinoEffect['model']>, string>;

type Passed =
  | 'properties'
  | 'duration'
  | 'position'
  | 'rotation'
  | 'scale'
  | 'seed'
  | 'loop'
  | 'repeat'
  | 'timeScale'
  | 'follow'
  | 'source'
  | 'target'
  | 'textures'
  | 'textureBase'
  | 'textureFormats'
  | 'atlas'
  | 'crossOrigin';

export interface PlayOptions extends Partial<Pick<NeutrinoEffect, Passed>> {
  /** An element or a selector, an event, client `[x, y]`, or a place such as `"50% 80%"`. By default the viewport's middle. */
  at?: Numbers | Element | Event | null;
  /** Ends it at once. */
  signal?: AbortSignal | null;
  /** `play` plays it also for users who ask for less motion. */
  reducedMotion?: 'still' | 'play';
  /** Called just before its first frame. It is not called if nothing plays. */
  onload?: (event: Event) => void;
  /** Hears each `arrive` event. */
  onarrive?: (event: CustomEvent<{ count: number }>) => void;
  /** Any other key is one of the effect's `properties`. */
  [property: string]: unknown;
}

export function sourceOf(what: Playable): Partial<NeutrinoEffect> {
  if (what == null || what === '')
    throw new NeutrinoError('bad-argument', "play() takes a preset's name, an address or an effect");
  if (what instanceof URL) return { src: what };
  if (typeof what !== 'string') return { model: what };
  if (findPresetFile(what)) return { preset: what as PresetName };
  if (!/^\s*data:/.test(what) && /[{\n]/.test(what.trim())) return { model: what };
  // A bare word is a misspelt name, and its error lists the right ones.
  return /[/.:?]/.test(what) ? { src: what } : { preset: what as PresetName };
}

/** The element's own properties, with all other keys in `properties`. */
export function settingsOf(options: Record<string, unknown>): Partial<NeutrinoEffect> {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  const isOwn = ([key]: [string, unknown]): boolean => NeutrinoEffect.elementProperties.has(key);
  const own = Object.fromEntries(entries.filter(isOwn));
  const loose = entries.filter((entry) => !isOwn(entry));
  if (!loose.length) return own;
  const given = own.properties instanceof Map ? own.properties : Object.entries(own.properties ?? {});
  return { ...own, properties: Object.fromEntries([...loose, ...given]) as PropertyValues };
}

/** An element or an event is turned into a point at once, since it may be gone by the time that the effect has loaded. */
export function placeOf(at: unknown): { clientX: number; clientY: number } | Numbers {
  const element =
    typeof at === 'string' && !parsePosition(at) && isSelector(at) ? findElement(at, document.documentElement) : at;
  const point = clientPointOf(element);
  if (point) return { clientX: point.x, clientY: point.y };
  if (parsePosition(at)) return at as Numbers;
  // Such as one on the window, which happened nowhere.
  if (at instanceof Event) return 'center';
  throw new NeutrinoError('bad-argument', `play(): "at" takes an element, an event or [x, y], not ${describe(at)}`);
}

/** A tag waits for its source for as long as it takes, but a call would then never be over. */
export function checkSource(source: string | Element | null | undefined): void {
  if (!source) return;
  const element =
    typeof source === 'string' && !isSelector(source) ? null : findElement(source, document.documentElement);
  const box = element?.getBoundingClientRect?.();
  if (box?.width && box.height) return;
  const problem = element ? 'is not shown, or has no size' : 'matches nothing';
  throw new NeutrinoError('bad-argument', `play(): the source, ${describe(source)}, ${problem}`);
}
