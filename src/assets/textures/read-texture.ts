// What a texture needs if it is more than a plain image, as one lazy part.
import { readCompressedTexture } from '../../textures/files/compressed-texture.js';
import { containerOf } from '../../textures/files/file-kind.js';
import { detectFormats } from '../../textures/gpu-families.js';
import { decodeImage } from '../../textures/files/image.js';
import { ImageTexture } from '../../textures/image-texture.js';
import type { Texture } from '../../textures/texture.js';
import type { AssetContext } from '../store/asset-type.js';
import type { Choice } from './choose-file.js';
import { withAlpha } from './with-alpha.js';

export interface ImageOptions extends Choice {
  /** The address of a second image that holds the alpha, relative to the first. */
  alpha?: string | URL;
}

export async function readTexture(
  bytes: Uint8Array,
  resolution: number,
  { alpha, gpu }: ImageOptions,
  context: AssetContext,
): Promise<Texture> {
  if (!containerOf(bytes)) {
    const { bitmap, scale } = await decodeImage(bytes);
    const bitmaps = [await withAlpha(bitmap, alpha, context)];
    // SVG is drawn large, and would glitter on a small particle without mip levels.
    return new ImageTexture({ bitmaps, resolution: resolution * (scale ?? 1), isSmooth: Boolean(scale) });
  }
  const read = await readCompressedTexture(bytes, gpu ?? detectFormats(), resolution);
  if (!alpha) return read;
  await read.decode();
  return new ImageTexture({ bitmaps: [await withAlpha(read.bitmaps![0], alpha, context)], resolution });
}
