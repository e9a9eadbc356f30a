import type { EffectModel } from '../../runtime/sim/model.js';
import type { AssetType } from '../store/asset-type.js';
import { between } from '../store/progress.js';
import { compileSource } from './compile-source.js';
import { sharedNoise } from './shared-noise.js';

export interface FetchedModel {
  model: EffectModel;
  /** Where its file is, after any redirects. */
  location: string;
}

/** An effect's file alone. */
export const model: AssetType<FetchedModel> = {
  name: 'model',
  key: ({ src }) => src,
  async load({ src, crossOrigin }, context) {
    const file = await context.fetch(src, between(0, 0.3, context.onProgress));
    const getNoise = (): Promise<Int32Array> => sharedNoise(between(0.3, 1, context.onProgress));
    const location = file.url;
    const bytes = await file.blob.arrayBuffer();
    return { model: await compileSource(bytes, { url: src, location, crossOrigin, getNoise }), location };
  },
  free: (fetched) => fetched.model.dispose(),
};
