import { missingChunk } from '../../support/errors.js';
import { startOf } from '../../textures/files/file-start.js';
import { decodeImage } from '../../textures/files/image.js';
import { ImageTexture } from '../../textures/image-texture.js';
import type { Texture } from '../../textures/texture.js';
import { resolutionIn } from '../store/address.js';
import type { AssetType } from '../store/asset-type.js';
import type { ImageOptions } from './read-texture.js';

/** PNG, JPEG, GIF, WebP and AVIF. */
const USUAL_IMAGE = /^(\x89PNG|\xff\xd8|GIF8|RIFF|[^]{4}ftyp)/;

/** One file, told by its content. */
export const textureFile: AssetType<Texture, ImageOptions> = {
  name: 'texture-file',
  key: ({ src, alpha }) => `${src} ${String(alpha)}`,
  async load(asset, context) {
    const bytes = new Uint8Array(await (await context.fetch()).blob.arrayBuffer());
    const resolution = resolutionIn(asset.src) ?? 1;
    if (USUAL_IMAGE.test(startOf(bytes)) && !asset.alpha)
      return new ImageTexture({ bitmaps: [(await decodeImage(bytes)).bitmap], resolution });
    const { readTexture } = await import('./read-texture.js').catch(missingChunk('texture reader'));
    return readTexture(bytes, resolution, asset, context);
  },
  free: (loaded) => loaded.close(),
};
