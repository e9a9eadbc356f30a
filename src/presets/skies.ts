import type { EffectSpec, EmitterSpec } from '../formats/spec/types.js';
import { covering, TO_COVER } from './units.js';

/** Flakes appear all over the stage, so that a stage of any height is full after a short presimulation. */
function flakes(name: string, density: number, speed: number, look: EmitterSpec): EmitterSpec {
  return {
    name,
    rate: covering(`($width + 160) * ($height + 160) * ${density} / 100000`),
    shape: { type: 'stage', margin: 80 },
    offset: [0, -speed],
    life: [4, 6],
    direction: [172, 188],
    speed: [0.8 * speed, 1.25 * speed],
    wind: `$wind * ${speed / 50}`,
    turbulence: { strength: speed / 5, size: 420, change: 0.12 },
    sway: { distance: [2, speed / 6], period: [2.2, 4] },
    color: ['$color', '$color2'],
    overLife: { alpha: { '0%': 0, '18%': 1, '82%': 1, '100%': 0 } },
    ...look,
  };
}

export const snow: EffectSpec = {
  version: 1,
  properties: { intensity: 1, wind: 10, color: '#d3e4fb', color2: '#93b6ea' },
  unit: TO_COVER,
  presimulate: 6,
  emitters: [
    flakes('far', 30, 26, { texture: 'spark', size: [3, 5.5], alpha: [0.5, 0.9] }),
    flakes('middle', 11, 46, { texture: 'spark', size: [7, 12], alpha: [0.85, 1] }),
    flakes('near', 1.3, 80, { size: [14, 24], alpha: [0.5, 0.85] }),
    {
      name: 'flurry',
      burst: '60 * $burst * $intensity',
      life: [1.5, 3],
      speed: [30, 260],
      gravity: 110,
      drag: 2.6,
      sway: { distance: [2, 8] },
      texture: 'spark',
      size: [5, 13],
      color: ['$color', '$color2'],
      overLife: { alpha: [1, 1, 1, 0] },
    },
  ],
};

function drops(name: string, density: number, speed: number, look: EmitterSpec): EmitterSpec {
  const drift = `$wind * ${speed / 800}`;
  const run = `${drift} * $height / ${speed}`;
  return {
    name,
    rate: covering(`($width + max(${run}, -${run})) * ${density}`),
    shape: { type: 'stage', edge: 'top' },
    // Upwind, so that the slant leaves no corner dry.
    offset: [{ choice: [0, [0, `-${run}`], `-${run}`] }, -50],
    life: `($height + 150) / ${speed}`,
    direction: 180,
    speed: [speed, 1.25 * speed],
    wind: drift,
    stretch: 0.045,
    color: '$color',
    ...look,
  };
}

export const rain: EffectSpec = {
  version: 1,
  properties: { intensity: 1, wind: 110, color: '#7aa7e0' },
  unit: TO_COVER,
  presimulate: 2.5,
  emitters: [
    drops('far', 0.42, 520, { size: [1.8, 2.4], alpha: [0.3, 0.6] }),
    drops('near', 0.2, 820, {
      size: [2.6, 3.6],
      alpha: [0.6, 1],
      floor: { kills: true },
      onDeath: {
        name: 'splashes',
        burst: 3,
        life: [0.2, 0.4],
        direction: [-60, 60],
        speed: [50, 150],
        gravity: 700,
        texture: 'spark',
        size: [2.5, 4.5],
        overLife: { alpha: [1, 0.8, 0] },
      },
    }),
    {
      name: 'splash',
      burst: '40 * $burst * $intensity',
      life: [0.5, 1],
      direction: [-65, 65],
      speed: [90, 330],
      gravity: 800,
      texture: 'spark',
      stretch: 0.035,
      size: [3, 6],
      color: '$color',
      overLife: { alpha: [1, 1, 0] },
    },
  ],
};

export const starfield: EffectSpec = {
  version: 1,
  properties: { intensity: 1, speed: 1, color: '#b4ccff', color2: '#7d8cff' },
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
      color: ['$color', '$color2'],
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
      color: ['$color', '$color2'],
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
      color: ['$color', '$color2'],
      overLife: { size: [0.25, 0.6, 1, 1.3], alpha: { '0%': 0, '35%': 1, '90%': 1, '100%': 0 } },
    },
  ],
};
