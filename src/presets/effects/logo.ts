import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';

const pixels: EmitterSpec = {
  shape: { type: 'source' },
  texture: 'circle',
  // The dots of a grid must overlap to cover it.
  size: 'max(1.5 * $cell, 1) * $size',
  color: 'recolor($colors)',
};

export const logo: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: [], size: 1, morph: 1 },
  emitters: [
    {
      name: 'pixels',
      ...pixels,
      // Cells of whole pixels, since any others would beat against the screen's and show a checked pattern.
      shape: { type: 'source', cell: 0.1, morph: '$morph' },
      count: '20000 * $intensity * (1 - $burst)',
      max: 400_000,
      life: 'forever',
      home: { spring: [14, 60], damping: [4.5, 8] },
      attractor: { position: 'pointer', strength: '-3800 * (1 + $pointerDown)', radius: 70 },
    },
    {
      name: 'scattered',
      ...pixels,
      burst: '6000 * $intensity * $burst',
      life: [0.6, 1.4],
      direction: 'any',
      speed: [10, 220],
      drag: 2.5,
      overLife: { alpha: [1, 1, 0] },
    },
  ],
};
