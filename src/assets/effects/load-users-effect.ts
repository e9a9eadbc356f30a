import type { EffectSource } from '../../compiler/source.js';
import { isDrawn } from '../../plan/drawn-name.js';
import type { EffectModel } from '../../runtime/sim/model.js';

import type { Frame, Texture } from '../../textures/texture.js';
import type { Asset } from '../store/asset-type.js';
import { pageStoreWith } from '../store/page-store.js';
import { between, type OnProgress } from '../store/progress.js';
import { SharedLoads } from '../store/shared-loads.js';
import { compileSource } from './compile.js';
import { model as modelType, type FetchedModel } from './effect-file.js';
import { hasOwnTextures, isModel, type LoadedEffect, type LoadRequest, type Source } from './effect-source.js';
import { loadTextureFiles, prefetchFor } from './lazy-code.js';
import { loadEngine } from './load-engine.js';
import { sharedNoise } from './shared-noise.js';

interface HeldModel extends Partial<FetchedModel> {
  model: EffectModel;
  /** A model that the user compiled is the user's to dispose. */
  isOurs?: boolean;
}

const free = ({ model, isOurs }: HeldModel): void => void (isOurs && model.dispose());

/** The effects that are neither a file nor a preset. */
const given = new SharedLoads<Source, HeldModel>(async ({ origin, crossOrigin }, _signal, onProgress) => {
  const source = origin.kind === 'object' ? (JSON.parse(origin.value) as object) : await origin.value;
  if (isModel(source)) return { model: source, location: source.url, isOurs: false };
  const model = await compileSource(source as EffectSource, { crossOrigin, getNoise: () => sharedNoise(onProgress) });
  return { model, isOurs: true };
}, free);

/** The effects that named no image, each with the names of those that it was given. */
const dressed = new WeakMap<EffectModel, SharedLoads<string[], HeldModel>>();

async function withGivenTextures(held: HeldModel, { textures }: Source, signal: AbortSignal): Promise<HeldModel> {
  const { imported } = held.model;
  const names = Object.keys(textures).filter((name) => textures[name]);
  if (!imported?.withTextures || !names.length) return held;
  const load = async (each: string[]): Promise<HeldModel> => ({
    model: await imported.withTextures!(each),
    isOurs: true,
  });
  if (!dressed.has(held.model)) dressed.set(held.model, new SharedLoads(load, free));
  return { ...held, ...(await dressed.get(held.model)!.hold(names, signal, undefined, JSON.stringify(names))) };
}

async function holdModel(source: Source, { base, signal }: LoadRequest, onProgress: OnProgress): Promise<HeldModel> {
  const { kind, value } = source.origin;
  const { crossOrigin } = source;

  const key = typeof value === 'string' ? `${kind} ${crossOrigin} ${value}` : value;
  if (kind !== 'src') return given.hold(source, signal, onProgress, key);
  const asset = { src: value, type: 'model', getNoise: sharedNoise };
  return pageStoreWith(modelType).hold(asset, { base, crossOrigin, signal, onProgress });
}

async function holdTextures(
  { model, location }: HeldModel,
  source: Source,
  request: LoadRequest,
  onProgress: OnProgress,
): Promise<Frame[]> {
  const { base, signal } = request;
  if (!hasOwnTextures(source) && model.textures.every(isDrawn))
    return (await loadEngine()).drawnTexturesOf(model, signal);

  const [{ findTextures, TEXTURE_TYPES }, renderer] = await Promise.all([loadTextureFiles(), request.renderer()]);
  const store = pageStoreWith(...TEXTURE_TYPES);
  const prepare = async (texture: Texture): Promise<void> =>
    renderer?.accepts(texture) === false ? texture.decode() : undefined;
  const hold = <Result>(asset: Asset, onPart?: OnProgress): Promise<Result> =>
    store.hold(asset, { signal, onProgress: onPart, crossOrigin: source.crossOrigin });
  return findTextures(
    model,
    { ...source, base, location, prepare, gpu: renderer?.families },
    { signal, hold, onProgress, concurrency: Infinity },
  );
}

/** The rest of `loadEffect`, for an effect or textures that the user brings. */
export async function loadUsersEffect(source: Source, request: LoadRequest): Promise<LoadedEffect> {
  prefetchFor(source);
  const onModelProgress = between(0, 0.7, request.onProgress);
  const held = await withGivenTextures(await holdModel(source, request, onModelProgress), source, request.signal);
  onModelProgress(1);
  return {
    model: held.model,
    textures: await holdTextures(held, source, request, between(0.7, 1, request.onProgress)),
  };
}
