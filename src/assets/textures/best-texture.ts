import { inFile } from '../../support/errors.js';
import { detectFormats } from '../../textures/gpu-families.js';
import type { Texture } from '../../textures/texture.js';
import type { AssetContext } from '../store/asset-type.js';
import { candidatesFor } from './choose-file.js';
import { firstOf } from '../store/first-of.js';
import type { ImageOptions } from './read-texture.js';

/** The best of the files that `formats` names. */
export function holdBestTexture(asset: ImageOptions & { src: string }, context: AssetContext): Promise<Texture> {
  return firstOf(candidatesFor(asset.src, asset), async (src) => {
    const file = await context.hold<Texture>({ ...asset, src, type: 'texture-file' }, context.onProgress);
    const uploads = file.compressed?.format.uploads;
    const isUsable =
      !uploads || !globalThis.createImageBitmap || (asset.gpu ?? detectFormats()).some((family) => uploads[family]);
    if (!isUsable) await file.decode().catch((error: unknown) => Promise.reject(inFile(error, src)));
    return file;
  });
}
