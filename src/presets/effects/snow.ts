import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';
import { shades } from '../shared/random.js';
import { covering, TO_COVER } from '../shared/units.js';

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
    obstacles: { stick: [30, 60] },
    color: shades(0.12, 0.2),
    overLife: { alpha: { '0%': 0, '18%': 1, '82%': 1, '100%': 0 } },
    ...look,
  };
}

/** Large flakes would make a heap look like a hedge. */
const MELTS: EmitterSpec = { obstacles: { stick: 0.2 } };

export const snow: EffectSpec = {
  version: 1,
  properties: { intensity: 1, wind: 10, colors: ['#cfe1fa', '#98b9ec'] },
  unit: TO_COVER,
  presimulate: 6,
  emitters: [
    flakes('far', 30, 26, { texture: 'spark', size: [3, 5.5], alpha: [0.5, 0.9] }),
    flakes('middle', 11, 46, { texture: 'spark', size: [7, 12], alpha: [0.85, 1] }),
    flakes('crystals', 0.7, 58, { texture: 'snowflake', size: [13, 23], angle: [0, 60], spin: [-35, 35], ...MELTS }),
    flakes('near', 0.8, 84, { size: [14, 24], alpha: [0.45, 0.75], ...MELTS }),
    {
      name: 'flurry',
      burst: '60 * $burst * $intensity',
      life: [1.5, 3],
      speed: [30, 260],
      gravity: 110,
      drag: 2.6,
      obstacles: { stick: 3 },
      sway: { distance: [2, 8] },
      texture: 'spark',
      size: [5, 13],
      color: shades(0.12, 0.2),
      overLife: { alpha: [1, 1, 1, 0] },
    },
  ],
};

/** With `obstacles`: it has been snowing for a while. */
export const snowOnObstacles: EffectSpec = { ...snow, presimulate: 30 };
