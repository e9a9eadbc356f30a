import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';

const dots: EmitterSpec = {
  direction: 'any',
  texture: 'circle',
  size: [4, 7.5],
  glow: 3.5,
  color: '$colors',
  links: { distance: '$distance', width: 1.1, alpha: 0.9, pointer: { distance: '1.5 * $distance', alpha: 1 } },
};

export const network: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: ['#4f8cff', '#8b6cff'], distance: 140, speed: 1 },
  emitters: [
    {
      name: 'dots',
      ...dots,
      count: '(1 - $burst) * $intensity * ($width + 100) * ($height + 100) / min(7000, 5000 + $width * $height / 250)',
      life: 'forever',
      shape: { type: 'stage', margin: 50 },
      speed: ['8 * $speed', '30 * $speed'],
      // Beyond the edge, so that lines lead out of view.
      edges: { type: 'wrap', margin: 50 },
      attractor: { position: 'pointer', speed: -420, radius: 110 },
    },
    {
      name: 'spark',
      ...dots,
      burst: '14 * $burst * $intensity',
      life: [1.2, 2],
      speed: ['60 * $speed', '300 * $speed'],
      drag: 2,
      overLife: { alpha: [1, 1, 0] },
    },
  ],
};
