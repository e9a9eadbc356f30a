import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { oneOf } from '../shared/random.js';
import { covering, TO_COVER } from '../shared/units.js';

/** The film's colour shifts as it thins. */
const SHEEN = ['own', 'lighter($colors[1], 0.3)', 'lighter($colors[0], 0.3)', 'own'];

export const bubbles: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: ['#38bdf8', '#a98bff'] },
  unit: TO_COVER,
  presimulate: 7,
  emitters: [
    {
      name: 'fizz',
      rate: covering('$width * $height / 22000'),
      shape: { type: 'stage' },
      offset: [0, 50],
      life: [2.5, 4],
      direction: 0,
      speed: [20, 45],
      sway: { distance: [1, 4], period: [1, 2] },
      texture: 'bubble',
      size: [5, 11],
      color: '$colors',
      overLife: { alpha: [0, 1, 1, 1, 0] },
    },
    {
      name: 'bubbles',
      rate: covering('$width / 80'),
      shape: { type: 'stage', edge: 'bottom' },
      offset: [0, 36],
      life: [3.5, 7],
      direction: 0,
      speed: ['$height / 8', '$height / 5'],
      turbulence: { strength: 9, size: 360, change: 0.15 },
      sway: { distance: [4, 13], period: [2.2, 4] },
      texture: 'bubble',
      size: oneOf([16, 30], [22, 42], [40, 68]),
      color: '$colors',
      overLife: { size: { '0%': 0.85, '98%': 1, '100%': 1.18 }, alpha: { '98%': 1, '100%': 0.2 }, color: SHEEN },
      onDeath: {
        name: 'pop',
        burst: 9,
        shape: { type: 'ring', radius: 13 },
        life: [0.2, 0.4],
        speed: [50, 110],
        gravity: 160,
        drag: 3,
        texture: 'circle',
        size: [2, 3.5],
        overLife: { alpha: [1, 0] },
      },
    },
    {
      name: 'blown',
      burst: '14 * $burst * $intensity',
      life: [1.2, 3],
      speed: [40, 220],
      gravity: -100,
      drag: 2,
      sway: { distance: [3, 9] },
      texture: 'bubble',
      size: [12, 48],
      color: '$colors',
      overLife: { size: { '0%': 0.2, '12%': 1, '96%': 1, '100%': 1.2 }, alpha: { '96%': 1, '100%': 0 } },
    },
  ],
};
