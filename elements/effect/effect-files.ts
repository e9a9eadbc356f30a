import { fetchFile, type OnProgress } from '../../src/assets/fetch-file.js';
import { SharedLoads } from '../../src/assets/shared-loads.js';
import type { Texture } from '../../src/assets/texture.js';
import { compileWith, loadPresets, prefetchReaderFor, readEffect } from '../../src/compile.js';
import type { Effect } from '../../src/effect/effect.js';
import type { EffectSpec } from '../../src/formats/spec/types.js';
import type { EffectModel } from '../../src/sim/model.js';
import { sharedNoise } from '../shared-noise.js';
import { isModel, type ModelSource, type Origin, type Source } from './effect-source.js';
import { loadTextures, resolveUrl } from './effect-textures.js';

export interface LoadedEffect {
  model: EffectModel;
  /** By texture index. Those that no emitter draws are left out. */
  textures: Texture[];
}

interface HeldModel {
  model: EffectModel;
  /** Where its file is, after any redirects. */
  location?: string;
  /** A model that the user compiled is the user's to dispose. */
  isOurs: boolean;
}

/** Maps a part's progress to its stretch of the whole. */
const between =
  (start: number, end: number, onProgress: OnProgress): OnProgress =>
  (fraction) =>
    onProgress(start + (end - start) * fraction);

async function compile(effect: Promise<Effect>, onProgress: OnProgress, url?: string): Promise<HeldModel> {
  return { model: await compileWith(effect, { url }, () => sharedNoise(onProgress)), isOurs: true };
}

const free = ({ model, isOurs }: HeldModel): void => void (isOurs && model.dispose());

const fetched = new SharedLoads<string, HeldModel>(async (url, signal, onProgress) => {
  prefetchReaderFor(url);
  const file = await fetchFile(url, signal, between(0, 0.3, onProgress));
  const effect = readEffect(await file.blob.arrayBuffer(), url);
  return { ...(await compile(effect, between(0.3, 1, onProgress), url)), location: file.url };
}, free);

const given = new SharedLoads<ModelSource, HeldModel>(async (promised, _signal, onProgress) => {
  const source = await promised;
  return isModel(source)
    ? { model: source, location: source.url, isOurs: false }
    : compile(readEffect(source), onProgress);
}, free);

const objects = new SharedLoads<string, HeldModel>(
  (text, _signal, onProgress) => compile(readEffect(JSON.parse(text) as EffectSpec), onProgress),
  free,
);

const presets = new SharedLoads<string, HeldModel>(
  (name, _signal, onProgress) =>
    compile(
      loadPresets().then(({ buildPreset }) => buildPreset(name)),
      onProgress,
    ),
  free,
);

function holdModel(origin: Origin, base: string, signal: AbortSignal, onProgress: OnProgress): Promise<HeldModel> {
  if (origin.kind === 'src') return fetched.hold(resolveUrl(origin.value, base), signal, onProgress);
  if (origin.kind === 'preset') return presets.hold(origin.value, signal, onProgress);
  if (origin.kind === 'object') return objects.hold(origin.value, signal, onProgress);
  return given.hold(origin.value, signal, onProgress);
}

/** Loads an effect and its textures, sharing them with all who hold the same files. `signal` lets go of them. */
export async function loadEffect(
  source: Source,
  base: string,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<LoadedEffect> {
  const onModelProgress = between(0, 0.7, onProgress);
  const { model, location } = await holdModel(source.origin, base, signal, onModelProgress);
  onModelProgress(1);
  const places = { ...source, base, location };
  return { model, textures: await loadTextures(model, places, signal, between(0.7, 1, onProgress)) };
}
