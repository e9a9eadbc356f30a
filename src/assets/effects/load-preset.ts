import { presetNamed } from '../../presets/find-preset.js';

import { PLANNED } from '../../presets/planned.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { missingChunk } from '../../support/errors.js';
import type { Frame } from '../../textures/texture.js';

import { loadEngine } from './load-engine.js';

export interface LoadedEffect {
  model: EffectModel;
  /** By texture index. Those that no emitter draws are left out. */
  textures: Frame[];
}

export async function holdPreset(name: string, signal: AbortSignal): Promise<EffectModel> {
  const loading = PLANNED[presetNamed(name, PLANNED)]().catch(missingChunk('presets'));
  const [preset, { presets }] = await Promise.all([loading, loadEngine()]);
  return presets.hold(preset, signal);
}

/** For a model whose textures are all drawn, as a preset's are. */
export async function withDrawnTextures(model: EffectModel, signal: AbortSignal): Promise<LoadedEffect> {
  const { drawings } = await loadEngine();
  return { model, textures: await Promise.all(model.textures.map((name) => drawings.hold(name, signal))) };
}
