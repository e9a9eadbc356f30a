import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { unhindered } from './unhindered.js';

/** Takes what a flat stage gets and what a camera with depth gets, and gives the one that is being made. */
export type Either = <Flat, Deep>(flat: Flat, deep: Deep) => Flat | Deep;

/** A preset in its two forms, so that a flat stage pays nothing for depth. */
export const inBothSpaces = (specOf: (either: Either) => EffectSpec): [flat: EffectSpec, deep: EffectSpec] => [
  specOf((flat) => flat),
  { ...specOf((_, deep) => deep), space: '3d' },
];

/** Weather that covers the stage, made as deep as it is wide. Its bursts stay at their point. */
export function asDeepAsWide(spec: EffectSpec): EffectSpec {
  const emitters = unhindered(spec).emitters.map((emitter): EffectSpec['emitters'][number] => {
    const [x, y] = emitter.offset ?? [0, 0];
    return emitter.shape?.type === 'stage' ? { ...emitter, offset: [x, y, ['-$width / 2', '$width / 2']] } : emitter;
  });
  return { ...spec, space: '3d', emitters };
}
