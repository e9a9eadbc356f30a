import { inFile, missingChunk } from '../../errors.js';
import { resolutionIn } from '../address.js';
import { byExtension, type AssetContext, type AssetRequest, type AssetType } from '../asset-type.js';
import { candidatesFor, firstOf, type Choice } from '../choose-file.js';
import { containerOf } from '../file-kind.js';
import { detectFormats } from '../gpu-families.js';
import { decodeImage, joinAlpha } from '../image.js';
import { Texture } from '../texture.js';

export interface PictureOptions extends Choice {
  /** The address of a second image that holds the alpha, relative to the first. */
  alpha?: string;
}

const bytesOf = async (context: AssetContext): Promise<Uint8Array> =>
  new Uint8Array(await (await context.fetch()).blob.arrayBuffer());

async function imageFrom(bytes: Uint8Array, { alpha }: PictureOptions, context: AssetContext): Promise<ImageBitmap> {
  const colour = await decodeImage(bytes);
  if (!alpha) return colour;
  const { blob, url } = await context.fetch(alpha, () => {});
  const mask = await decodeImage(new Uint8Array(await blob.arrayBuffer())).catch((error: unknown) =>
    Promise.reject(inFile(error, url)),
  );
  return joinAlpha(colour, mask);
}

const isImage = byExtension('png jpg jpeg gif webp avif bmp');

export const image: AssetType<ImageBitmap, PictureOptions> = {
  name: 'image',
  test: isImage,
  load: async (asset, context) => imageFrom(await bytesOf(context), asset, context),
  free: (bitmap) => bitmap.close(),
};

async function loadTexture(asset: AssetRequest & PictureOptions, context: AssetContext): Promise<Texture> {
  const bytes = await bytesOf(context);
  const resolution = resolutionIn(asset.src) ?? 1;
  if (!containerOf(bytes)) return new Texture({ bitmaps: [await imageFrom(bytes, asset, context)], resolution });
  const { readCompressedTexture } = await import('../compressed-texture.js').catch(missingChunk('texture reader'));
  return readCompressedTexture(bytes, asset.gpu ?? detectFormats(), resolution);
}

/** One file, told by its content. */
export const textureFile: AssetType<Texture, PictureOptions> = {
  name: 'texture-file',
  key: ({ src, alpha }) => `${src} ${alpha}`,
  load: loadTexture,
  free: (loaded) => loaded.close(),
};

/** The best of the files that `formats` names. */
export const texture: AssetType<Texture, PictureOptions> = {
  name: 'texture',
  priority: 1,
  test: (asset) => byExtension('dds pvr ktx ktx2 basis crn astc')(asset) || (isImage(asset) && asset.formats),
  load: (asset, context) =>
    firstOf(candidatesFor(asset.src, asset), (src) =>
      context.hold<Texture>({ ...asset, src, type: 'texture-file' }, context.onProgress),
    ),
};
