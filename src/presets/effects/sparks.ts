import type { EffectSpec } from '../../compiler/json/normal-types.js';

const COUNT = 'max(round($count * $intensity), 1)';

export const sparks: EffectSpec = {
  version: 1,
  properties: { intensity: 1, count: 8, size: 1, colors: ['#ffa412'] },
  emitters: [
    {
      name: 'lines',
      burst: '$count * $intensity',
      life: 0.45,
      direction: 0,
      fan: `360 / ${COUNT}`,
      ahead: '9 * $size',
      speed: '270 * $size',
      drag: 7.5,
      texture: 'circle',
      stretch: 0.11,
      size: '3 * $size',
      color: '$colors',
      overLife: { size: [1, 1, 0.9, 0.4], alpha: { '70%': 1, '100%': 0 } },
    },
  ],
};
