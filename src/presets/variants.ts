import type { EffectSpec } from '../compiler/json/normal-types.js';
import { rainOnObstacles } from './effects/rain.js';
import { snowOnObstacles } from './effects/snow.js';
import { sparklesOnSource } from './effects/sparkles.js';
import { PRESETS, type PresetName } from './index.js';

/** The effects that one preset's name stands for. */
export interface Variants {
  plain: EffectSpec;
  /** An option, and what plays if it is given. */
  variant?: [option: 'obstacles' | 'source', spec: EffectSpec];
}

const ON_OBSTACLES: Partial<Record<PresetName, EffectSpec>> = { snow: snowOnObstacles, rain: rainOnObstacles };

/** Without `obstacles`, a preset plays with no such keys, since they cost time and bytes even where nothing is in the way. */
export function variantsOf(name: PresetName): Variants {
  const spec: EffectSpec = PRESETS[name];
  if (name === 'sparkles') return { plain: spec, variant: ['source', sparklesOnSource] };
  if (!spec.emitters.some(({ obstacles }) => obstacles)) return { plain: spec };
  const emitters = spec.emitters.map((emitter) => ({ ...emitter, obstacles: undefined }));
  return { plain: { ...spec, emitters }, variant: ['obstacles', ON_OBSTACLES[name] ?? spec] };
}
