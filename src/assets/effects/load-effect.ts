import { presetNamed } from '../../presets/find-preset.js';
import { PLANNED } from '../../presets/planned.js';
import { missingChunk } from '../../support/errors.js';
import { hasOwnTextures, type LoadedEffect, type LoadRequest, type Source } from './effect-source.js';
import { loadEngine } from './load-engine.js';

const loadLoader = (): Promise<typeof import('./load-users-effect.js')> =>
  import('./load-users-effect.js').catch(missingChunk('loader'));

/** Loads an effect and its textures, sharing them with all who hold the same files. A preset needs no loader for that. */
export async function loadEffect(source: Source, request: LoadRequest): Promise<LoadedEffect> {
  const { kind, value } = source.origin;
  const { signal } = request;
  if (kind !== 'preset') return (await loadLoader()).loadUsersEffect(source, request);
  const [preset, engine, loader] = await Promise.all([
    PLANNED[presetNamed(value, PLANNED)]()
      .then((plain) => plain.variants?.find(([name]) => source.surroundings?.includes(name))?.[1]() ?? plain)
      .catch(missingChunk('presets')),
    loadEngine(),
    hasOwnTextures(source) && loadLoader(),
  ]);
  const model = await engine.presets.hold(preset, signal);
  if (loader) return loader.loadUsersEffect({ ...source, origin: { kind: 'model', value: model } }, request);
  return { model, textures: await engine.drawnTexturesOf(model, signal) };
}
