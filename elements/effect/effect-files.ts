import type { Asset } from '../../src/assets/asset-type.js';
import { between, type OnProgress } from '../../src/assets/progress.js';
import { SharedLoads } from '../../src/assets/shared-loads.js';
import type { Frame, Texture } from '../../src/assets/texture.js';
import { compileWith, loadPresets, prefetchReaderFor, readEffect } from '../../src/compile.js';
import type { Effect } from '../../src/effect/effect.js';
import { missingChunk } from '../../src/errors.js';
import { isDrawn } from '../../src/formats/spec/texture-name.js';
import type { EffectSpec } from '../../src/formats/spec/types.js';
import { drawings } from '../../src/loading/drawn.js';
import type { FetchedModel, LoadedEffect } from '../../src/loading/effect-types.js';
import type { Renderer } from '../../src/render/renderer.js';
import type { EffectModel } from '../../src/sim/model.js';
import { sharedNoise } from '../shared-noise.js';
import { isModel, type ModelSource, type Origin, type Source } from './effect-source.js';

export interface Request {
  /** The page's address. */
  base: string;
  /** Lets go of the files. */
  signal: AbortSignal;
  onProgress: OnProgress;
  renderer(): Promise<Renderer | undefined> | undefined;
}

interface HeldModel extends Partial<FetchedModel> {
  model: EffectModel;
  /** A model that the user compiled is the user's to dispose. */
  isOurs?: boolean;
}

/** A page with presets alone never needs it. */
const importLoader = (): Promise<typeof import('../../src/loading/for-elements.js')> =>
  import('../../src/loading/for-elements.js').catch(missingChunk('loader'));

async function compile(effect: Promise<Effect>, onProgress: OnProgress): Promise<HeldModel> {
  return { model: await compileWith(effect, {}, () => sharedNoise(onProgress)), isOurs: true };
}

const free = ({ model, isOurs }: HeldModel): void => void (isOurs && model.dispose());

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

async function holdModel(origin: Origin, { base, signal }: Request, onProgress: OnProgress): Promise<HeldModel> {
  if (origin.kind === 'preset') return presets.hold(origin.value, signal, onProgress);
  if (origin.kind === 'object') return objects.hold(origin.value, signal, onProgress);
  if (origin.kind !== 'src') return given.hold(origin.value, signal, onProgress);
  prefetchReaderFor(origin.value);
  const { store } = await importLoader();
  return store.hold({ src: origin.value, type: 'model', getNoise: sharedNoise }, { base, signal, onProgress });
}

async function holdTextures(
  { model, location }: HeldModel,
  source: Source,
  request: Request,
  onProgress: OnProgress,
): Promise<Frame[]> {
  const { base, signal } = request;
  if (!source.atlas && !Object.keys(source.textures).length && model.textures.every(isDrawn))
    return Promise.all(model.textures.map((name) => drawings.hold(name, signal)));

  const [{ store, findTextures }, renderer] = await Promise.all([importLoader(), request.renderer()]);
  const prepare = async (texture: Texture): Promise<void> =>
    renderer?.accepts(texture) === false ? texture.decode() : undefined;
  const hold = <Result>(asset: Asset, onPart?: OnProgress): Promise<Result> =>
    store.hold(asset, { signal, onProgress: onPart });
  return findTextures(
    model,
    { ...source, base, location, prepare, gpu: renderer?.families },
    { signal, hold, onProgress, concurrency: Infinity },
  );
}

/** Loads an effect and its textures, sharing them with all who hold the same files. */
export async function loadEffect(source: Source, request: Request): Promise<LoadedEffect> {
  const onModelProgress = between(0, 0.7, request.onProgress);
  const held = await holdModel(source.origin, request, onModelProgress);
  onModelProgress(1);
  return {
    model: held.model,
    textures: await holdTextures(held, source, request, between(0.7, 1, request.onProgress)),
  };
}
