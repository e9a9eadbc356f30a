import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';
import { shades } from '../shared/random.js';
import { covering, TO_SPECKLE } from '../shared/units.js';

function motes(name: string, density: number, nearness: number, look: EmitterSpec): EmitterSpec {
  return {
    name,
    rate: covering(`($width + 100) * ($height + 100) * ${density} / 100000`),
    shape: { type: 'stage', margin: 50 },
    offset: [`-$wind * ${3 * nearness}`, 0],
    life: [4, 7],
    direction: 'any',
    speed: [2 * nearness, 8 * nearness],
    wind: [`$wind * ${nearness}`, -2 * nearness],
    turbulence: { strength: 7 * nearness, size: 380, change: 0.1 },
    color: shades(0.15, 0.35),
    overLife: { alpha: [0, 1, 0.7, 1, 0.85, 0] },
    ...look,
  };
}

export const dust: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: ['#eab04a', '#d9933f'], wind: 6 },
  unit: TO_SPECKLE,
  presimulate: 7,
  emitters: [
    motes('far', 15, 0.6, { texture: 'spark', size: [4, 6.5], alpha: [0.7, 1] }),
    motes('middle', 4.4, 1, { texture: 'spark', size: [7.5, 12], alpha: [0.85, 1], glow: 5 }),
    motes('near', 0.7, 1.8, { texture: 'circle', size: [12, 30], alpha: [0.14, 0.3] }),
    {
      name: 'puff',
      burst: '50 * $burst * $intensity',
      life: [1.2, 2.8],
      speed: [20, 220],
      drag: 2.6,
      wind: ['$wind', -8],
      texture: 'spark',
      size: [3, 9],
      color: shades(0.15, 0.35),
      overLife: { alpha: [1, 0.6, 1, 0] },
    },
  ],
};
