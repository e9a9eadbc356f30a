import type { EffectSpec } from '../compiler/json/normal-types.js';
import { rainOnObstacles } from './effects/rain.js';
import { snowOnObstacles } from './effects/snow.js';
import { sparklesOnSource } from './effects/sparkles.js';
import { PRESETS, WITH_DEPTH, type PresetName } from './index.js';
import { unhindered } from './shared/unhindered.js';

/** The effects that one preset's name stands for. */
export interface Variants {
  plain: EffectSpec;
  /** Surroundings, and what plays in them. The first that fits is taken. */
  variants?: [name: string, spec: EffectSpec][];
}

const ON_OBSTACLES: Partial<Record<PresetName, EffectSpec>> = { snow: snowOnObstacles, rain: rainOnObstacles };

export function variantsOf(name: PresetName): Variants {
  const [spec, deep]: (EffectSpec | undefined)[] = [PRESETS[name], WITH_DEPTH[name]];
  const variants = Object.entries({
    obstacles: spec!.emitters.some(({ obstacles }) => obstacles) && (ON_OBSTACLES[name] ?? spec),
    source: name === 'sparkles' && sparklesOnSource,
    depth: deep,
  });
  return { plain: unhindered(spec!), variants: variants.filter(([, each]) => each) as Variants['variants'] };
}
