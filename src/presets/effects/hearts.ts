import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { oneOf, shades } from '../shared/random.js';
import { TO_FIT } from '../shared/units.js';

export const hearts: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: ['#ff2d63', '#ff6f9f'] },
  unit: TO_FIT,
  presimulate: 2.5,
  emitters: [
    {
      name: 'specks',
      rate: '16 * $intensity',
      burst: '14 * $burst * $intensity',
      shape: { type: 'disc', radius: 22 },
      life: [1, 2],
      speed: [40, 170],
      gravity: -70,
      drag: 1.6,
      texture: { choice: ['circle', 'twinkle'] },
      size: [3, 8],
      color: 'lighter($colors, 0.4)',
      overLife: { size: [0, 1, 1, 0.6, 0] },
    },
    {
      name: 'hearts',
      rate: '9 * $intensity',
      burst: '7 * $burst * $intensity',
      shape: { type: 'disc', radius: 10 },
      life: [1.8, 2.6],
      direction: [-100, 100],
      speed: [70, 240],
      gravity: -85,
      drag: 1.5,
      sway: { distance: [3, 9], period: [1.2, 2] },
      texture: 'heart',
      size: oneOf([15, 26], [26, 48]),
      angle: [-20, 20],
      spin: [-10, 10],
      color: shades(0.1, 0.25),
      overLife: { size: { '0%': 0, '9%': 1.15, '16%': 0.92, '24%': 1, '100%': 0.85 }, alpha: { '65%': 1, '100%': 0 } },
    },
  ],
};
