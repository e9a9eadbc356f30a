import { loadInstances } from '../effects/compile.js';
import type { FetchedModel } from '../effects/effect-file.js';
import type { LoadedEffect } from '../effects/effect-source.js';
import { prefetchForFile } from '../effects/prefetch.js';
import { byExtension, type AssetType } from '../store/asset-type.js';
import { inParts } from '../store/progress.js';
import { findTextures, type TextureOptions } from '../textures/effect-textures.js';

/** An effect with its textures, as an element takes them. Without a browser it has none. */
export const effect: AssetType<LoadedEffect, TextureOptions> = {
  name: 'effect',
  test: byExtension('js mjs'),
  async load(asset, context) {
    prefetchForFile(asset.src);
    const [onModel, onProgress] = inParts(2, context.onProgress);
    const { model, location } = await context.hold<FetchedModel>({ src: asset.src, type: 'model' }, onModel);
    const isBrowser = typeof createImageBitmap !== 'undefined';
    const textures = isBrowser ? await findTextures(model, { ...asset, location }, { ...context, onProgress }) : [];
    return { model: (await loadInstances()).withInstances(await model.whenCompiled()), textures };
  },
};
