// Every option of an effect, with the rule that reads it. The tags, `play()`, `Scene` and the adapters all
// take theirs from here.
import { describe } from '../../support/describe.js';
import { parseNumber, SECONDS, tidy } from '../../support/quantities.js';
import { flag, timeScale, type Rule, type Rules } from './settings.js';
import { A_POSITION, parsePosition, parseRotation, parseScale, type Position } from './values.js';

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

/**
 * An effect's options, in the groups by which its hosts take them. One with no rule is not read as a setting: it goes
 * to the loader, to the effect's properties, or to a rule of its host.
 */
const EFFECT_OPTIONS = {
  choice: { model: null, src: null, preset: null },
  textures: { textures: null, atlas: null, textureBase: null, textureFormats: null, crossOrigin: null },
  placement: {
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
      warning: (_, text) =>
        /^(0,\d+|\d,(5|\d\d+))$/.test(text) ? 'is read as "x y"; for a fraction, write a point' : undefined,
    },
    hidden: flag,
  },
  playing: {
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
      warning: (_, text) => (/^\d{4,}$/.test(text) ? `is seconds; for milliseconds, write "${text}ms"` : undefined),
    },
    trigger: {
      default: '',
      parse(value) {
        const isNames = [value].flat().every((name) => typeof name === 'string' || typeof name === 'boolean');
        return isNames ? tidy(describe(value || '')).replace(/[\s,]+/g, ' ') : undefined;
      },
      takes: 'event names',
    },
    properties: null,
    target: null,
    source: null,
    obstacles: null,
  },
  page: { follow: null, for: null, steer: null },
} satisfies Record<string, Partial<Rules<EffectSettings>> & Record<string, Rule<unknown> | null>>;

type Group = keyof typeof EFFECT_OPTIONS;

export const optionNames = (...groups: Group[]): string[] =>
  groups.flatMap((group) => Object.keys(EFFECT_OPTIONS[group]));

export const rulesOf = (...groups: Group[]): Partial<Rules<EffectSettings>> =>
  Object.fromEntries(groups.flatMap((group) => Object.entries(EFFECT_OPTIONS[group])).filter(([, rule]) => rule));

export const EFFECT_RULES = rulesOf('placement', 'playing') as Rules<EffectSettings>;
