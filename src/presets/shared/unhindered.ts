import type { EffectSpec } from '../../compiler/json/normal-types.js';

/** Obstacles cost time and bytes even where nothing is in the way. */
export const unhindered = (spec: EffectSpec): EffectSpec => ({
  ...spec,
  emitters: spec.emitters.map((emitter) => ({ ...emitter, obstacles: undefined })),
});
