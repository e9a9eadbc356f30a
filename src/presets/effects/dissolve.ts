import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { oneOf } from '../shared/random.js';

/** From 0 on the side that goes first, which the wind blows towards, to 1 on the other. */
const PLACE = '(0.5 + ($sourceX - 0.5) * max(-1, min(1, -1000 * $wind - 1)))';
const FRONT = `0.95 * ${PLACE} + 0.2 * $sourceY`;

export const dissolve: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: [], size: 1, wind: 140 },
  emitters: [
    {
      name: 'grains',
      burst: '250000 * $intensity',
      max: 1_000_000,
      shape: { type: 'source', cell: '$size' },
      wait: [`0.05 + ${FRONT}`, `0.45 + ${FRONT}`],
      life: oneOf([0.25, 0.7], [0.5, 1.5]),
      direction: 'any',
      speed: [0, 45],
      gravity: ['3 * $wind', -160],
      drag: [0.4, 2],
      turbulence: { strength: 34, size: 130, change: 0.5 },
      texture: 'rectangle',
      color: 'recolor($colors)',
      overLife: { alpha: [1, 0.8, 0] },
    },
  ],
};
