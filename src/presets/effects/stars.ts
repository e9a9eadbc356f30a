import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';
import { shades } from '../shared/random.js';
import { covering, TO_SPECKLE } from '../shared/units.js';

const sky = (name: string, density: number, dimmest: number, look: EmitterSpec): EmitterSpec => ({
  name,
  count: covering(`$width * $height * ${density} / 100000`),
  life: 'forever',
  shape: { type: 'stage' },
  texture: 'circle',
  color: shades(0.08, 0.3),
  overLife: { period: [2.5, 7], phase: [0, 1], alpha: [1, 0.8, dimmest, 0.9, 0.6, 1], size: [1, 0.95, 0.7, 1, 0.9, 1] },
  ...look,
});

export const stars: EffectSpec = {
  version: 1,
  properties: { intensity: 1, meteors: 0.35, colors: ['#6f9bff', '#9d8cff', '#58aef5'] },
  unit: TO_SPECKLE,
  emitters: [
    sky('faint', 85, 0.3, { size: [1.2, 2], alpha: [0.55, 1] }),
    sky('bright', 11, 0.25, { size: [2.2, 3], glow: 3.5 }),
    sky('brightest', 1.8, 0.4, { texture: 'glint', size: [12, 19], glow: 5 }),
    {
      name: 'meteors',
      // Many tries, so that they come at uneven times.
      rate: '(1 - $burst) * $meteors * 4',
      chance: 0.25,
      shape: { type: 'stage' },
      offset: ['$width / 6', '-$height / 3'],
      life: [0.8, 1.3],
      direction: [236, 242],
      speed: [380, 560],
      texture: 'drop',
      stretch: 0.28,
      size: [2, 2.8],
      color: 'lighter($colors, 0.2)',
      glow: 3,
      overLife: { alpha: [0, 1, 1, 0.8, 0] },
    },
    {
      name: 'shower',
      burst: '26 * $burst * $intensity',
      life: [0.8, 1.6],
      speed: [30, 240],
      drag: 2.6,
      texture: 'glint',
      size: [7, 16],
      color: '$colors',
      overLife: { size: [0.4, 1, 0.6, 1, 0] },
    },
  ],
};
