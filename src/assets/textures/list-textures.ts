// The textures of a property's items, which come and go while an effect plays.
import type { TextureItem } from '../../plan/properties.js';
import { textureName } from '../../plan/texture-name.js';
import type { TextureShape } from '../../runtime/sim/properties.js';
import { missingChunk } from '../../support/errors.js';
import { drawPath } from '../../textures/drawn/path.js';
import { drawTextPiece, type StyledText } from '../../textures/drawn/text.js';
import { Texture, toBitmap, wholeOf, type Frame } from '../../textures/texture.js';
import { SharedLoads } from '../store/shared-loads.js';
import { drawings } from './drawn-textures.js';

export interface ItemTexture extends TextureShape {
  frame: Frame;
}

/** Text and paths are drawn `pixels` high, or smaller if they would take more than `mostArea` pixels. */
export interface Sharpness {
  pixels: number;
  mostArea: number;
}

function isWhite({ data }: ImageData): boolean {
  for (let at = 0; at < data.length; at += 4)
    if (data[at + 3] > 128 && Math.min(data[at], data[at + 1], data[at + 2]) < 240) return false;
  return true;
}

const sharpDrawings = new SharedLoads<[StyledText | { path: string }, Sharpness], ItemTexture>(
  async ([item, { pixels, mostArea }]) => {
    const image =
      'path' in item
        ? drawPath(item, Math.min(pixels, Math.floor(Math.sqrt(mostArea))))
        : await drawTextPiece(item, pixels, mostArea);
    const frame = wholeOf(new Texture({ bitmaps: [await toBitmap(image)], isSmooth: true }));
    return { frame, aspect: image.width / image.height, hasOwnColors: !isWhite(image) };
  },
  ({ frame }) => frame.texture.close(),
);

/** Holds an item's texture until `signal` aborts.  */
export async function holdItem(
  item: TextureItem,
  sharpness: Sharpness,
  signal: AbortSignal,
  base: string | undefined,
): Promise<ItemTexture> {
  const name = textureName(item);
  if (typeof item === 'string') return { frame: await drawings.hold(name, signal), aspect: 1 };
  if (!('url' in item))
    return sharpDrawings.hold([item, sharpness], signal, undefined, JSON.stringify([sharpness, name]));
  const { holdImage } = await import('./hold-image.js').catch(missingChunk('loader'));
  const frame = await holdImage(item.url, base, signal);
  return { frame, aspect: frame.width / frame.height, hasOwnColors: true };
}
