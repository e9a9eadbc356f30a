// What an effect needs if it, or any of its textures, is a file, as one lazy part.
import type { EffectModel } from '../../runtime/sim/model.js';
import type { Frame, Texture } from '../../textures/texture.js';
import type { Asset } from '../store/asset-type.js';
import { pageStoreWith } from '../store/page-store.js';
import type { OnProgress } from '../store/progress.js';
import { findTextures } from '../textures/effect-textures.js';
import { TEXTURE_TYPES } from '../textures/texture-files.js';
import { model as modelType, type FetchedModel } from './effect-file.js';
import type { LoadRequest, Source } from './effect-source.js';

export { sharedNoise } from './shared-noise.js';

export function holdEffectFile({ origin, crossOrigin }: Source, request: LoadRequest): Promise<FetchedModel> {
  const asset = { src: origin.value as string, type: 'model' };
  return pageStoreWith(modelType).hold(asset, { ...request, crossOrigin });
}

export async function holdTextures(
  model: EffectModel,
  source: Source & { location?: string },
  request: LoadRequest,
): Promise<Frame[]> {
  const { base, signal, onProgress } = request;
  const renderer = await request.renderer();
  const store = pageStoreWith(...TEXTURE_TYPES);
  const prepare = async (texture: Texture): Promise<void> =>
    renderer?.accepts(texture) === false ? texture.decode() : undefined;
  const hold = <Result>(asset: Asset, onPart?: OnProgress): Promise<Result> =>
    store.hold(asset, { signal, onProgress: onPart, crossOrigin: source.crossOrigin });
  const search = { ...source, base, prepare, gpu: renderer?.families };
  return findTextures(model, search, { signal, hold, onProgress, concurrency: Infinity });
}
