import type { EffectSettings } from '../playback/options/option-table.js';
import type { Rule, Rules } from '../playback/options/settings.js';

import { describe } from '../support/describe.js';
import { tidy } from '../support/quantities.js';
import { isSelector } from './find-element.js';

export const STEERING_GESTURES = ['pan', 'pinch', 'rotate', 'orbit'];

/** An effect's settings, with those that only a page can follow. These are empty when they are not set. */
export interface PageSettings extends EffectSettings {
  /** `pointer`, a selector or an element. */
  follow: string | Element;
  /** Ids, a selector, or the target itself. */
  for: string | EventTarget;
  /** Each is a selector or an element. */
  source: string | Element;
  target: string | Element;
  /** Selectors and elements. */
  obstacles: string | (string | Element)[];
  /** Gestures, with a space between them. */
  steer: string;
}

function parseElement(value: unknown): string | Element | undefined {
  if (typeof value !== 'string') return 'getClientRects' in Object(value) ? (value as Element) : undefined;
  return isSelector(value) ? value.trim() : undefined;
}

const parseFollow = (value: unknown): string | Element | undefined =>
  typeof value === 'string' && /^(pointer|mouse|cursor|touch|finger)$/i.test(tidy(value))
    ? 'pointer'
    : parseElement(value);

const anElement: Rule<string | Element> = { default: '', parse: parseElement, takes: 'a CSS selector, or an element' };

/** A list of a framework's refs has nulls before they are bound. */
function parseElements(value: unknown): (string | Element)[] | undefined {
  const given =
    parseElement(value) || !(Symbol.iterator in Object(value)) || typeof value === 'string'
      ? [value]
      : [...(value as unknown[])];
  const all = given.filter((each) => each != null).map(parseElement);
  return all.every(Boolean) ? (all as Element[]) : undefined;
}

function parseSteer(value: unknown): string | undefined {
  if (typeof value === 'boolean') return value ? 'pan pinch rotate' : '';
  const words: string[] =
    tidy(describe(value))
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  return words.every((word) => STEERING_GESTURES.includes(word)) ? words.join(' ') : undefined;
}

function parseFor(value: unknown): string | EventTarget | undefined {
  if (typeof value === 'string' || typeof value === 'number') return String(value).trim();
  if (Array.isArray(value) && value.every((id) => typeof id === 'string')) return value.join(' ');
  return 'addEventListener' in Object(value) ? (value as EventTarget) : undefined;
}

export const PAGE_RULES: Rules<Omit<PageSettings, keyof EffectSettings>> = {
  follow: { default: '', parse: parseFollow, takes: '"pointer" or a CSS selector, or an element' },
  for: { default: '', parse: parseFor, takes: 'an element, its id, several ids or a CSS selector' },
  source: anElement,
  target: anElement,
  obstacles: { default: '', parse: parseElements, takes: 'a CSS selector, or elements', isExact: true },
  steer: { default: '', parse: parseSteer, takes: `any of ${STEERING_GESTURES.join(', ')}` },
};
