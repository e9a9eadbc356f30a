import type { FetchedModel } from '../effects/effect-file.js';
import type { LoadedEffect } from '../effects/effect-source.js';
import { loadInstances, prefetchForFile } from '../effects/lazy-code.js';
import { byExtension, type AssetType } from '../store/asset-type.js';
import { between } from '../store/progress.js';
import { findTextures, type TextureOptions } from '../textures/effect-textures.js';

/** An effect with its textures, as an element takes them. Without a browser it has none. */
export const effect: AssetType<LoadedEffect, TextureOptions> = {
  name: 'effect',
  test: byExtension('js mjs'),
  async load(asset, context) {
    prefetchForFile(asset.src);
    const fetched = await context.hold<FetchedModel>(
      { src: asset.src, type: 'model' },
      between(0, 0.7, context.onProgress),
    );
    const search = { ...asset, location: fetched.location };
    const textures =
      typeof createImageBitmap === 'undefined'
        ? []
        : await findTextures(fetched.model, search, { ...context, onProgress: between(0.7, 1, context.onProgress) });
    return { model: (await loadInstances()).withInstances(await fetched.model.whenCompiled()), textures };
  },
};
