import { describe } from '../../support/describe.js';
import { SECONDS, tidy } from '../../support/quantities.js';
import { flag, timeScale, type Rules } from './settings.js';
import { A_POSITION, parseNumber, parsePosition, parseRotation, parseScale, type Position } from './values.js';

export interface EffectSettings {
  position: Position;
  rotation: ArrayLike<number>;
  scale: ArrayLike<number>;
  seed?: number;
  timeScale: number;
  paused: boolean;
  generatorsPaused: boolean;
  loop: boolean;
  /** How many times it plays. It wins over `loop`. */
  repeat?: number;
  /** Seconds for which it emits. */
  duration?: number | 'auto';
  hidden: boolean;
  /** Event names with a space between them. With any, the effect waits for bursts. */
  trigger: string;
}

export const EFFECT_RULES: Rules<EffectSettings> = {
  position: {
    default: parsePosition('50% 50%')!,
    parse: parsePosition,
    takes: A_POSITION,
  },
  rotation: {
    default: [0, 0, 0, 1],
    parse: parseRotation,
    takes: 'degrees, an angle in turn or rad, or "x y z degrees"',
  },
  scale: {
    default: [1, 1, 1],
    parse: parseScale,
    takes: 'a number, "x y" or "x y z"',
    doubt: (_, text) =>
      /^(0,\d+|\d,(5|\d\d+))$/.test(text) ? 'is read as "x y"; for a fraction, write a point' : undefined,
  },
  seed: {
    default: undefined,
    parse: (value) => parseNumber(value, Number.isInteger),
    takes: 'a whole number',
    isExact: true,
  },
  timeScale,
  paused: flag,
  generatorsPaused: flag,
  loop: flag,
  repeat: {
    default: undefined,
    parse: (value) =>
      /^infinit[ey]$/i.test(describe(value))
        ? Infinity
        : parseNumber(value, (times) => Number.isInteger(times) && times > 0, { x: 1 }),
    takes: 'a whole number above 0',
  },
  duration: {
    default: undefined,
    parse(value) {
      const word = tidy(describe(value)).toLowerCase();
      if (/^(infinit[ey]|forever)$/.test(word)) return Infinity;
      return word === 'auto' ? word : parseNumber(value, (seconds) => seconds >= 0, SECONDS);
    },
    takes: 'seconds, "auto" or "forever"',
    doubt: (_, text) => (/^\d{4,}$/.test(text) ? `is seconds; for milliseconds, write "${text}ms"` : undefined),
  },
  hidden: flag,
  trigger: {
    default: '',
    parse(value) {
      const isNames = [value].flat().every((name) => typeof name === 'string' || typeof name === 'boolean');
      return isNames ? tidy(describe(value || '')).replace(/[\s,]+/g, ' ') : undefined;
    },
    takes: 'event names',
  },
};
