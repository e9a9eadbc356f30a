import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { shades } from '../shared/random.js';
import { covering, TO_COVER } from '../shared/units.js';

export const starfield: EffectSpec = {
  version: 1,
  properties: { intensity: 1, speed: 1, colors: ['#9dbcff', '#7d8cff'] },
  unit: TO_COVER,
  presimulate: 4,
  emitters: [
    {
      name: 'distant',
      rate: covering('$width * $height / 5000'),
      shape: { type: 'stage' },
      life: [2, 4],
      speed: [1, '6 * $speed'],
      texture: 'spark',
      size: [2, 4.5],
      color: shades(0.05, 0.4),
      overLife: { alpha: [0, 0.8, 0.5, 0.8, 0] },
    },
    {
      name: 'jump',
      burst: '70 * $burst * $intensity',
      life: [0.6, 1.1],
      speed: ['30 * $speed', '200 * $speed'],
      drag: -2.5,
      texture: 'spark',
      stretch: 0.12,
      size: [4, 7],
      color: shades(0.05, 0.4),
      overLife: { alpha: [1, 1, 1, 0] },
    },
    {
      name: 'passing',
      rate: covering('$speed * ($width + $height) / 9'),
      shape: { type: 'ring', radius: ['($width + $height) / 90', '($width + $height) / 7'] },
      life: '3 / max($speed, 0.1)',
      speed: ['$speed * ($width + $height) / 70', '$speed * ($width + $height) / 22'],
      drag: '-1.15 * $speed',
      texture: 'spark',
      stretch: 0.16,
      size: [4, 8],
      color: shades(0.05, 0.4),
      overLife: { size: [0.25, 0.6, 1, 1.3], alpha: { '0%': 0, '35%': 1, '90%': 1, '100%': 0 } },
    },
  ],
};
