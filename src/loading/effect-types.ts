import { byExtension, type AssetType } from '../assets/asset-type.js';
import { between, type OnProgress } from '../assets/progress.js';
import type { Frame } from '../assets/texture.js';
import { missingChunk } from '../errors.js';
import type { EffectModel } from '../sim/model.js';
import { findTextures, type TextureOptions } from './effect-textures.js';

export interface FetchedModel {
  model: EffectModel;
  /** Where its file is, after any redirects. */
  location: string;
}

export interface LoadedEffect {
  model: EffectModel;
  /** By texture index. Those that no emitter draws are left out. */
  textures: Frame[];
}

/** An effect's file alone. */
export const model: AssetType<FetchedModel, { getNoise?: (onProgress: OnProgress) => Promise<Int32Array> }> = {
  name: 'model',
  key: ({ src }) => src,
  async load({ src, getNoise }, context) {
    const [file, { compileWith, readEffect }] = await Promise.all([
      context.fetch(src, between(0, 0.3, context.onProgress)),
      import('../compile.js').catch(missingChunk('compiler')),
    ]);
    const noise = getNoise && ((): Promise<Int32Array> => getNoise(between(0.3, 1, context.onProgress)));
    return {
      model: await compileWith(readEffect(await file.blob.arrayBuffer(), src), { url: src }, noise),
      location: file.url,
    };
  },
  free: (fetched) => fetched.model.dispose(),
};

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
