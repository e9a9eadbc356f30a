import { fetchFile, type OnProgress } from '../../src/assets/fetch-file.js';
import { SharedLoads } from '../../src/assets/shared-loads.js';
import type { Texture } from '../../src/assets/texture.js';
import { compileWithNoise, loadExportReader } from '../../src/compile.js';
import type { EffectSource } from '../../src/formats/source.js';
import type { EffectModel } from '../../src/sim/model.js';
import { sharedNoise } from '../shared-noise.js';
import { loadTextures, resolveUrl, type TextureSources } from './effect-textures.js';

/** Whatever `compileEffect` takes or returns. */
export type ModelSource = EffectSource | EffectModel | Promise<EffectModel>;

/** What an element asks to play. It has a `model` or a `src`. */
export interface Source {
  src?: string;
  model?: ModelSource;
  textureBase?: string;
  textures: TextureSources;
}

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

/** Goes by shape, because a model may come from another of the library's bundles. */
const isModel = (value: EffectSource | EffectModel): value is EffectModel => 'createInstance' in Object(value);

const compile = (source: EffectSource, url: string | undefined, onProgress: OnProgress): Promise<EffectModel> =>
  compileWithNoise(source, { url }, () => sharedNoise(onProgress));

const free = ({ model, isOurs }: HeldModel): void => void (isOurs && model.dispose());

const fetched = new SharedLoads<string, HeldModel>(async (url, signal, onProgress) => {
  // The parser downloads alongside the file. If that fails, compiling says so.
  loadExportReader().catch(() => {});
  const file = await fetchFile(url, signal, between(0, 0.3, onProgress));
  const model = await compile(await file.blob.arrayBuffer(), url, between(0.3, 1, onProgress));
  return { model, location: file.url, isOurs: true };
}, free);

const given = new SharedLoads<ModelSource, HeldModel>(async (promised, _signal, onProgress) => {
  const source = await promised;
  if (isModel(source)) return { model: source, location: source.url, isOurs: false };
  return { model: await compile(source, undefined, onProgress), isOurs: true };
}, free);

/** Loads an effect and its textures, sharing them with all who hold the same files. `signal` lets go of them. */
export async function loadEffect(
  source: Source,
  base: string,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<LoadedEffect> {
  const onModelProgress = between(0, 0.7, onProgress);
  const { model, location } = await (source.src
    ? fetched.hold(resolveUrl(source.src, base), signal, onModelProgress)
    : given.hold(source.model!, signal, onModelProgress));
  onModelProgress(1);
  const places = { ...source, base, location };
  return { model, textures: await loadTextures(model, places, signal, between(0.7, 1, onProgress)) };
}
