import type { EffectSpec } from '../../compiler/json/normal-types.js';

/** From 1 under the pointer to 0 at the end of its reach. */
const NEAR = 'max(1 - $pointerDistance / 170, 0)';
/** 1 on the crest of the wave from a click, which fades as it goes. */
const CREST = '(max(1 - abs($clickDistance - 480 * $clickAge) / 70, 0) * max(1 - $clickAge / 1.6, 0))';
const LIT = `min(${NEAR} + ${CREST}, 1)`;

export const grid: EffectSpec = {
  version: 1,
  properties: { intensity: 1, gap: 26, size: 3, colors: ['#7c8cf0'] },
  emitters: [
    {
      name: 'dots',
      count: '1 - $burst',
      shape: { type: 'grid', gap: '$gap / sqrt($intensity)' },
      home: { spring: 70, damping: 9 },
      attractor: [
        { position: 'pointer', strength: -1500, radius: 150 },
        { position: 'click', strength: `-2200 * ${CREST}` },
      ],
      texture: 'circle',
      size: '$size',
      color: '$colors',
      shown: { size: `$own * (1 + 0.9 * ${LIT})`, alpha: `0.65 + 0.35 * ${LIT}` },
    },
    {
      name: 'ring',
      burst: '24 * $burst * $intensity',
      life: 0.8,
      direction: 0,
      fan: '15 / $intensity',
      speed: 320,
      drag: 3.5,
      texture: 'circle',
      size: '1.6 * $size',
      color: '$colors',
      overLife: { alpha: [1, 1, 0] },
    },
  ],
};
