import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';
import { TO_FIT } from '../shared/units.js';

const WIDTH = 'sqrt($intensity)';

/** Layers of flame, each lower, narrower and hotter than the one behind it. */
function flames(name: string, rate: number, reach: number, look: EmitterSpec): EmitterSpec {
  return {
    name,
    rate: `${rate} * $intensity`,
    offset: [
      [`${-30 * reach} * ${WIDTH}`, `${30 * reach} * ${WIDTH}`],
      [-20 * reach, -12 * reach],
    ],
    life: [0.5 * reach, 0.95 * reach],
    direction: [-14, 14],
    speed: [25, 70],
    gravity: `-250 * ${WIDTH}`,
    turbulence: { strength: 40 * reach, size: 150, change: 1.3 },
    attractor: { position: [0, -200 * reach], strength: 120 },
    texture: 'flame',
    size: [62 * reach, 100 * reach],
    aspect: [0.45, 0.66],
    angle: [-9, 9],
    ...look,
  };
}

export const fire: EffectSpec = {
  version: 1,
  properties: {
    intensity: 1,
    colors: ['#ff6a13'],
    color: '$colors',
    coreColor: 'lighter($color, 0.85)',
    tipColor: 'darker($color, 0.65)',
  },
  unit: TO_FIT,
  presimulate: 2,
  emitters: [
    {
      name: 'glow',
      rate: 2.5,
      offset: [[-8, 8], -45],
      life: 0.8,
      size: [`170 * ${WIDTH}`, `220 * ${WIDTH}`],
      color: '$color',
      alpha: 0.2,
      overLife: { alpha: [0, 1, 0] },
    },
    {
      name: 'bed',
      rate: 10,
      offset: [[-4, 4], -6],
      life: 0.5,
      size: 44,
      aspect: `2.1 * ${WIDTH}`,
      color: '$color',
      overLife: { alpha: [0, 0.9, 0] },
    },
    flames('tongues', 64, 1, {
      overLife: {
        size: [0.7, 1, 0.9, 0.6, 0.1],
        alpha: [0, 0.95, 0.9, 0.8, 0.3],
        color: { '25%': '$color', '90%': '$tipColor' },
      },
    }),
    flames('core', 50, 0.74, {
      overLife: {
        size: [0.8, 1, 0.8, 0.15],
        alpha: [0, 0.95, 0.8, 0.2],
        color: { '35%': '$coreColor', '100%': '$color' },
      },
    }),
    flames('heat', 30, 0.48, {
      overLife: {
        size: [0.9, 1, 0.4],
        alpha: [0, 0.85, 0],
        color: ['lighter(lighter($coreColor, 1), 1)', '$coreColor'],
      },
    }),
    {
      name: 'embers',
      rate: '22 * $intensity',
      offset: [
        [-28, 28],
        [-60, -20],
      ],
      life: [0.8, 1.7],
      direction: [-25, 25],
      speed: [50, 110],
      gravity: -20,
      turbulence: { strength: 46, size: 110, change: 0.7 },
      texture: 'spark',
      stretch: 0.035,
      size: [3, 6],
      overLife: { alpha: [0, 1, 1, 0.6, 1, 0], color: ['$coreColor', '$color', '$tipColor'] },
    },
  ],
};
