import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { inBothSpaces } from '../shared/depth.js';
import { shades } from '../shared/random.js';
import { TO_FIT } from '../shared/units.js';

export const [smoke, smokeWithDepth] = inBothSpaces((either): EffectSpec => ({
  version: 1,
  properties: { intensity: 1, colors: ['#b9bfca', '#a2a9b6'] },
  unit: TO_FIT,
  presimulate: 4.5,
  emitters: [
    {
      name: 'puffs',
      rate: '11 * $intensity',
      burst: '12 * $burst * $intensity',
      shape: { type: 'disc', radius: 3, plane: either(undefined, 'ground' as const) },
      life: [3.2, 4.2],
      direction: 0,
      spread: '34 + 260 * $burst',
      speed: [58, 92],
      gravity: -30,
      drag: 0.65,
      wind: 5,
      turbulence: { strength: 15, size: 210, change: 0.28 },
      texture: 'cloud',
      size: [70, 135],
      // Only a little, so that the light keeps coming from above.
      angle: [-35, 35],
      spin: [-14, 14],
      color: shades(0.08, 0.1),
      overLife: {
        size: { '0%': 0.14, '20%': 0.5, '55%': 0.88, '100%': 1.25 },
        alpha: { '0%': 0, '3%': 0.95, '35%': 0.75, '70%': 0.28, '100%': 0 },
        color: ['darker(own, 0.4)', 'own', 'lighter(own, 0.2)'],
      },
    },
  ],
}));
