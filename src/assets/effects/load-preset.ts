import { presetNamed } from '../../presets/find-preset.js';
import type { PresetName } from '../../presets/index.js';
import { PLANNED } from '../../presets/planned.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { missingChunk } from '../../support/errors.js';
import type { Frame } from '../../textures/texture.js';
import { SharedLoads } from '../store/shared-loads.js';
import { loadEngine } from './load-engine.js';

export interface LoadedEffect {
  model: EffectModel;
  /** By texture index. Those that no emitter draws are left out. */
  textures: Frame[];
}

const presets = new SharedLoads<PresetName, EffectModel>(
  async (name) => (await PLANNED[name]().catch(missingChunk('presets'))).createPreset(),
  (model) => model.dispose(),
);

export const holdPreset = (name: string, signal: AbortSignal): Promise<EffectModel> =>
  presets.hold(presetNamed(name, PLANNED), signal);

/** For a model whose textures are all drawn, as a preset's are. */
export async function withDrawnTextures(model: EffectModel, signal: AbortSignal): Promise<LoadedEffect> {
  const { drawings } = await loadEngine();
  return { model, textures: await Promise.all(model.textures.map((name) => drawings.hold(name, signal))) };
}
