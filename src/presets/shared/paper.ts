// What the three kinds of confetti share.
import type { EmitterSpec, PropertySpec } from '../../compiler/json/normal-types.js';
import { shades } from './random.js';

export const PAPER_PROPERTIES: Record<string, PropertySpec> = {
  intensity: 1,
  colors: ['#ff3d7f', '#ffc233', '#22d3a6', '#2f9bff', '#9b5cff'],
  size: 1,
  shapes: { textures: [] },
};

/** A unit with which confetti fills a wide stage, and is not tiny on a narrow one. */
export const PAPER_UNIT = 'min(sqrt($width * $height) / 480, max(min($height / 330, $width / 300), 0.5))';

/** 1 while `shapes` is empty, else 0. */
const PLAIN = '(1 - min($shapes, 1))';

const FLUTTER: EmitterSpec = {
  sway: { distance: [3, 13], period: [0.7, 1.6] },
  angle: [0, 360],
  spin: [-200, 200],
  obstacles: { stick: 3, friction: 0.1 },
  tumble: [280, 860],
  color: shades(0.12, 0.18),
};

/**
 * Oblongs, strips and dots; or `shapes` alone, if there are any.
 * @param emission Gives an emitter its part of the pieces. `part` takes the formula for all of them.
 */
export function pieces(emission: (part: (all: string) => string) => EmitterSpec, prefix: string = ''): EmitterSpec[] {
  const strips = (all: string): string => `round(${all} * 0.14 * ${PLAIN})`;
  const dots = (all: string): string => `round(${all} * 0.2 * ${PLAIN})`;
  const larger = `$size * (1.6 - 0.6 * ${PLAIN})`;
  return [
    {
      name: `${prefix}paper`,
      ...FLUTTER,
      texture: { choice: '$shapes', default: 'paper' },
      size: [`7.5 * ${larger}`, `12 * ${larger}`],
      aspect: [`1 - 0.45 * ${PLAIN}`, `1 - 0.15 * ${PLAIN}`],
      ...emission((all) => `${all} - ${strips(all)} - ${dots(all)}`),
    },
    {
      name: `${prefix}strips`,
      ...FLUTTER,
      texture: 'paper',
      size: ['14 * $size', '20 * $size'],
      aspect: 0.2,
      ...emission(strips),
    },
    { name: `${prefix}dots`, ...FLUTTER, texture: 'circle', size: ['5 * $size', '7.5 * $size'], ...emission(dots) },
  ];
}

/** The properties of pieces that are thrown. */
export const THROW_PROPERTIES = { speed: 1, gravity: 1, wind: 0, life: 1 };

export const THROWN: EmitterSpec = {
  life: ['2.6 * $life', '4 * $life'],
  gravity: '260 * $gravity',
  wind: '$wind',
  drag: [2.6, 3.8],
  overLife: { size: { '0%': 0.5, '3%': 1 }, alpha: { '80%': 1, '100%': 0 } },
};
