import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { covering, TO_COVER } from '../shared/units.js';

/** Trails take as long to fade as their heads take for this way, so that they are as long at any speed. */
const SECONDS = '(1 / max($speed, 0.05))';

export const flow: EffectSpec = {
  version: 1,
  properties: { intensity: 1, speed: 1, swirl: 1, colors: ['#3d9bff', '#8b6cff', '#22c3c8'] },
  unit: TO_COVER,
  presimulate: 5,
  emitters: [
    {
      name: 'heads',
      rate: covering('$speed * min(($width + 120) * ($height + 120) / 16000, 38)'),
      burst: '24 * $burst * $intensity',
      shape: { type: 'stage', margin: 60 },
      offset: [-80, 0],
      life: [`2 * ${SECONDS}`, `4.5 * ${SECONDS}`],
      wind: ['58 * $speed', '-9 * $speed'],
      turbulence: { strength: '25 * $speed * $swirl', size: 560, change: '0.025 * $speed' },
      size: 0,
      color: '$colors',
      trail: {
        name: 'trails',
        spacing: 1.1,
        life: `3 * ${SECONDS}`,
        texture: 'circle',
        size: 1.7,
        overLife: { alpha: [0.6, 0.28, 0.1, 0] },
      },
    },
  ],
};
