import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';

const ribbon = (width: string, color: string[], alpha: number[]): EmitterSpec['ribbon'] => ({
  seconds: '$seconds',
  width: [width, `0.85 * ${width}`, `0.5 * ${width}`, 0],
  color,
  alpha,
  behind: 'effect',
});

const FLOW = ['$colors[0]', '$colors[1]', '$colors[2]'];

export const trail: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: ['#22c8ff', '#8b5cff', '#ff4fa3'], width: 12, seconds: 0.5 },
  emitters: [
    { name: 'ribbon', glow: '1.3 * $width', ribbon: ribbon('$width', FLOW, [1, 1, 0.7, 0]) },
    {
      name: 'core',
      ribbon: ribbon(
        '0.3 * $width',
        FLOW.map((colour) => `lighter(${colour}, 1)`),
        [0.9, 0.4, 0, 0],
      ),
    },
    {
      name: 'sparks',
      spacing: '28 / $intensity',
      life: ['0.6 * $seconds', '1.5 * $seconds'],
      speed: [20, 110],
      drag: 2,
      texture: { choice: ['circle', 'twinkle'] },
      size: ['0.3 * $width', '0.9 * $width'],
      color: '$colors',
      glow: '0.5 * $width',
      overLife: { size: [1, 0.8, 0] },
    },
    {
      name: 'streamers',
      burst: '9 * $burst * $intensity',
      life: [0.6, 0.9],
      speed: [260, 480],
      drag: 3,
      vortex: { speed: 110 },
      size: 0,
      glow: '0.6 * $width',
      color: '$colors',
      ribbon: { seconds: '0.6 * $seconds', width: ['0.5 * $width', 0], alpha: [1, 0] },
      overLife: { alpha: [1, 1, 0] },
    },
  ],
};
