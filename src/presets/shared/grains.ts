// What `dissolve` and `assemble` share.
import type { EmitterSpec } from '../../compiler/json/normal-types.js';

/** A square for each pixel of the source. */
export const GRAINS: EmitterSpec = {
  name: 'grains',
  burst: '250000 * $intensity',
  max: 1_000_000,
  shape: { type: 'source', cell: '$size' },
  direction: 'any',
  texture: 'rectangle',
  color: 'recolor($colors)',
};

/** From 0 on the side that the wind blows towards, to 1 on the other. */
export const placeInWind = '(0.5 + ($sourceX - 0.5) * max(-1, min(1, -1000 * $wind - 1)))';
