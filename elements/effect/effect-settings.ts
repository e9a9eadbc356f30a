import {
  parseNumber,
  parsePosition,
  parseRotation,
  parseScale,
  type Numbers,
  type Position,
} from '../attribute-values.js';
import { flag, timeScale, type Rules } from '../settings.js';

export interface EffectSettings {
  position: Position;
  rotation: ArrayLike<number>;
  scale: ArrayLike<number>;
  seed?: number;
  timeScale: number;
  paused: boolean;
  generatorsPaused: boolean;
  loop: boolean;
  hidden: boolean;
  /** Event names with a space between them. These three are empty when they are not set. */
  trigger: string;
  follow: string;
  for: string;
}

function parseFollow(value: string): string | undefined {
  try {
    document.createDocumentFragment().querySelector(value);
    return value.trim();
  } catch {
    return undefined;
  }
}

export const EFFECT_RULES: Rules<EffectSettings> = {
  position: {
    default: parsePosition('50% 50%')!,
    parse: parsePosition,
    takes: '"x y" or "x y z", in pixels or with % for x and y',
  },
  rotation: { default: [0, 0, 0, 1], parse: parseRotation, takes: 'degrees, or "x y z degrees"' },
  scale: { default: [1, 1, 1], parse: parseScale, takes: 'a number, "x y" or "x y z"' },
  seed: {
    default: undefined,
    parse: (value: Numbers) => parseNumber(value, Number.isInteger),
    takes: 'a whole number',
    isExact: true,
  },
  timeScale,
  paused: flag,
  generatorsPaused: flag,
  loop: flag,
  hidden: flag,
  trigger: {
    default: '',
    parse: (value: string | string[]) =>
      String(value)
        .replace(/[\s,]+/g, ' ')
        .trim(),
    takes: 'event names',
  },
  follow: { default: '', parse: parseFollow, takes: '"pointer" or a CSS selector' },
  for: {
    default: '',
    parse: (id: string) => (String(id).startsWith('#') ? undefined : String(id)),
    takes: 'an id, with no #',
  },
};
