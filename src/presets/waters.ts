import type { EffectSpec, EmitterSpec } from '../formats/spec/types.js';
import { covering, TO_COVER, TO_FIT } from './units.js';

export const bubbles: EffectSpec = {
  version: 1,
  properties: { intensity: 1, color: '#38bdf8', color2: '#b794ff' },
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
      color: '$color',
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
      size: {
        choice: [
          [16, 30],
          [22, 42],
          [40, 68],
        ],
      },
      color: ['$color', '$color2'],
      overLife: { size: { '0%': 0.85, '98%': 1, '100%': 1.18 }, alpha: { '98%': 1, '100%': 0.2 } },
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
      color: ['$color', '$color2'],
      overLife: { size: { '0%': 0.2, '12%': 1, '96%': 1, '100%': 1.2 }, alpha: { '96%': 1, '100%': 0 } },
    },
  ],
};

/** Each stream lives for as long as it takes to come down. A floor would not turn with the effect. */
const water: EmitterSpec = {
  gravity: 520,
  overLife: { alpha: { '93%': 1, '100%': 0.2 } },
  texture: 'spark',
  stretch: 0.04,
  color: ['$color', '$color2'],
};

export const fountain: EffectSpec = {
  version: 1,
  properties: { intensity: 1, color: '#1f8fff', color2: '#8fdcff' },
  unit: TO_FIT,
  presimulate: 2,
  emitters: [
    {
      name: 'mist',
      rate: '14 * $intensity',
      offset: [[-75, 75], -4],
      life: [1, 1.6],
      direction: 0,
      speed: [4, 18],
      size: [40, 70],
      aspect: 1.6,
      color: '$color2',
      overLife: { alpha: [0, 0.13, 0] },
    },
    {
      name: 'arches',
      rate: '330 * $intensity',
      direction: {
        choice: [
          [-19.5, -17],
          [17, 19.5],
        ],
      },
      speed: [300, 316],
      life: 1.13,
      size: [3, 5.5],
      alpha: [0.5, 0.95],
      ...water,
    },
    {
      name: 'jet',
      rate: '420 * $intensity',
      direction: {
        choice: [
          [-2, 2],
          [-5.5, 5.5],
        ],
      },
      speed: [390, 420],
      life: 1.55,
      size: [3, 7],
      alpha: [0.5, 1],
      ...water,
      onDeath: {
        name: 'spray',
        burst: 1,
        life: [0.15, 0.3],
        direction: [-75, 75],
        speed: [30, 120],
        gravity: 520,
        texture: 'spark',
        size: [2.5, 4.5],
        overLife: { alpha: [1, 0] },
      },
    },
  ],
};
