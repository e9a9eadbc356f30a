import { GESTURES } from '../../src/gestures/types.js';
import type { ZoneSettings } from './zone-context.js';

/** A list is words with spaces or commas between them, or an array. */
export type Words = string | readonly string[];

/** A zone's attributes, as properties. */
export interface ZoneOptions extends Omit<ZoneSettings, 'gestures' | 'pointerTypes'> {
  gestures: Words;
  pointerTypes: Words;
}

interface Rule {
  expected: string;
  /** Gives undefined for a bad value. */
  parse(value: unknown): unknown;
}

const wordsFrom = (known: readonly string[]): Rule => ({
  expected: `any of: ${known.join(' ')}`,
  parse(value) {
    const words: string[] =
      String(value)
        .toLowerCase()
        .match(/[^\s,]+/g) ?? [];
    return words.every((word) => known.includes(word)) ? words : undefined;
  },
});

const numberFrom = (least: number, expected: string): Rule => ({
  expected,
  parse(value) {
    const number = String(value).trim() ? Number(value) : NaN;
    return Number.isFinite(number) && number >= least ? number : undefined;
  },
});

const AMOUNT = numberFrom(0, 'a number, 0 or more');

export const RULES: Record<keyof ZoneOptions, Rule> = {
  gestures: wordsFrom(GESTURES),
  pointerTypes: wordsFrom(['mouse', 'touch', 'pen']),
  axis: {
    expected: 'x or y',
    parse: (value) => ['x', 'y', ''].find((axis) => axis === String(value).trim().toLowerCase()),
  },
  threshold: AMOUNT,
  pressDelay: AMOUNT,
  doubletapDelay: AMOUNT,
  swipeDistance: AMOUNT,
  swipeVelocity: AMOUNT,
  angle: numberFrom(-Infinity, 'a number of degrees'),
};
