import type { EffectModel } from '../../runtime/sim/model.js';
import type { AssetType } from '../store/asset-type.js';
import { compileWith, readEffect } from './compile.js';
import { prefetchForFile } from './lazy-code.js';
import { between, type OnProgress } from '../store/progress.js';

export interface FetchedModel {
  model: EffectModel;
  /** Where its file is, after any redirects. */
  location: string;
}

/** An effect's file alone. */
export const model: AssetType<FetchedModel, { getNoise?: (onProgress: OnProgress) => Promise<Int32Array> }> = {
  name: 'model',
  key: ({ src }) => src,
  async load({ src, crossOrigin, getNoise }, context) {
    prefetchForFile(src);
    const file = await context.fetch(src, between(0, 0.3, context.onProgress));
    const noise = getNoise && ((): Promise<Int32Array> => getNoise(between(0.3, 1, context.onProgress)));
    const location = file.url;
    const effect = readEffect(await file.blob.arrayBuffer(), { url: src, location, crossOrigin });
    return { model: await compileWith(effect, { url: src }, noise), location };
  },
  free: (fetched) => fetched.model.dispose(),
};
