import { wholeOf, type Frame, type Texture } from '../../textures/texture.js';
import { pageStoreWith } from '../store/page-store.js';
import { textureFile } from './texture-file.js';

/** One image file, as plain pixels. */
export async function holdImage(src: string, base: string | undefined, signal: AbortSignal): Promise<Frame> {
  const texture = await pageStoreWith(textureFile).hold<Texture>({ src, type: 'texture-file' }, { base, signal });
  await texture.decode();
  return wholeOf(texture);
}
