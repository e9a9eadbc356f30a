import { decodeImage } from '../../textures/files/image.js';
import type { Texture } from '../../textures/texture.js';
import { byExtension, type AssetType } from '../store/asset-type.js';
import { holdBestTexture } from '../textures/best-texture.js';
import type { ImageOptions } from '../textures/read-texture.js';
import { withAlpha } from '../textures/with-alpha.js';

const isImage = byExtension('png jpg jpeg gif webp avif bmp');

export const image: AssetType<ImageBitmap, ImageOptions> = {
  name: 'image',
  test: isImage,
  async load({ alpha }, context) {
    const { bitmap } = await decodeImage(new Uint8Array(await (await context.fetch()).blob.arrayBuffer()), true);
    return withAlpha(bitmap, alpha, context);
  },
  free: (bitmap) => bitmap.close(),
};

export const texture: AssetType<Texture, ImageOptions> = {
  name: 'texture',
  priority: 1,
  test: (asset) => byExtension('dds pvr ktx ktx2 basis crn astc')(asset) || (isImage(asset) && asset.formats),
  load: holdBestTexture,
};
