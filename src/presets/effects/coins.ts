import type { EffectSpec } from '../../compiler/json/normal-types.js';

/** `size` and the scatter suit buttons and counters, which do not grow with the stage. */
export const coins: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: ['#ffbf1f'], count: 14, text: { text: '' }, size: 30 },
  emitters: [
    {
      name: 'coins',
      burst: '$count * $intensity',
      life: [0.95, 1.6],
      direction: 'any',
      speed: [160, 480],
      drag: 5.5,
      target: { after: [0.35, 0.5], bend: [-28, 28], position: ['88%', '14%'] },
      texture: { choice: '$text', default: 'coin' },
      size: ['0.9 * $size', '1.1 * $size'],
      angle: [-20, 20],
      spin: [-60, 60],
      color: '$colors',
      overLife: { size: { '0%': 0.3, '10%': 1.1, '18%': 1, '85%': 1, '100%': 0.7 } },
      trail: {
        name: 'glitter',
        rate: 9,
        shape: { type: 'disc', radius: '0.5 * $size' },
        life: [0.2, 0.4],
        texture: 'glint',
        size: ['0.25 * $size', '0.6 * $size'],
        overLife: { size: [0.3, 1, 0] },
      },
      onDeath: {
        name: 'landing',
        burst: 1,
        life: 0.25,
        texture: 'ring',
        size: '1.8 * $size',
        overLife: { size: [0.4, 0.85, 1], alpha: [0.8, 0] },
      },
    },
  ],
};
