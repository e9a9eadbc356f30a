import { missingChunk } from '../../support/errors.js';
import type { Texture } from '../../textures/texture.js';
import type { AssetContext } from '../store/asset-type.js';

/** The picture with the alpha of the image at that address, if there is one. */
export async function withAlpha(
  colour: ImageBitmap,
  alpha: string | URL | undefined,
  context: AssetContext,
): Promise<ImageBitmap> {
  if (!alpha) return colour;
  const mask = await context.hold<Texture>({ src: alpha, type: 'texture-file' });
  await mask.decode();
  const { joinAlpha } = await import('../../textures/files/join-alpha.js').catch(missingChunk('alpha joiner'));
  return joinAlpha(colour, mask.bitmaps![0]);
}
