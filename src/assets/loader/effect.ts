import type { EffectModel } from '../../runtime/sim/model.js';
import type { Frame } from '../../textures/texture.js';
import { byExtension, type AssetType } from '../store/asset-type.js';
import { findTextures, type TextureOptions } from '../textures/effect-textures.js';
import { between } from '../store/progress.js';
import type { FetchedModel } from '../effects/effect-file.js';

export interface LoadedEffect {
  model: EffectModel;
  /** By texture index. Those that no emitter draws are left out. */
  textures: Frame[];
}

/** An effect with its textures, as an element takes them. Without a browser it has none. */
export const effect: AssetType<LoadedEffect, TextureOptions> = {
  name: 'effect',
  test: byExtension('js mjs'),
  async load(asset, context) {
    const fetched = await context.hold<FetchedModel>(
      { src: asset.src, type: 'model' },
      between(0, 0.7, context.onProgress),
    );
    const search = { ...asset, location: fetched.location };
    const textures =
      typeof createImageBitmap === 'undefined'
        ? []
        : await findTextures(fetched.model, search, { ...context, onProgress: between(0.7, 1, context.onProgress) });
    return { model: fetched.model, textures };
  },
};
