import { messageOf, NeutrinoError } from '../errors.js';
import { grouped, LIMITS } from '../limits.js';
import { fetchFile, type OnProgress } from './fetch-file.js';

export interface Texture {
  /** Top row first, with premultiplied alpha, so that filtering leaves no dark fringes. */
  readonly bitmap: ImageBitmap;
  /** Whether it gets mipmaps. An export's get none: they would mix the cells of a grid, and the editor has none. */
  readonly isSmooth?: boolean;
}

export async function loadTexture(url: string, signal?: AbortSignal, onProgress?: OnProgress): Promise<Texture> {
  const { blob } = await fetchFile(url, signal, onProgress);
  const texture = await toBitmap(blob).catch((cause: unknown) => {
    const reason = `this is not an image that the browser can decode (its type is ${blob.type || 'unknown'})`;
    throw new NeutrinoError('texture-failed', reason, { url, cause });
  });
  return withinLimit(texture, url);
}

/** A copy of an image or a canvas as it is now. An `<img>` may still be loading. */
export async function textureFrom(image: ImageBitmapSource): Promise<Texture> {
  let texture: ImageBitmap;
  try {
    if ('decode' in image) await image.decode();
    texture = await toBitmap(image);
  } catch (cause) {
    throw new NeutrinoError('texture-failed', `it is not a URL, or an image that can be read (${messageOf(cause)})`, {
      cause,
    });
  }
  if (isReadable(texture)) return withinLimit(texture);
  texture.close();
  throw new NeutrinoError(
    'texture-failed',
    'it comes from another origin without CORS; give the <img> a crossorigin attribute',
  );
}

const toBitmap = (image: ImageBitmapSource): Promise<ImageBitmap> =>
  createImageBitmap(image, { premultiplyAlpha: 'premultiply' });

/** A renderer would throw in the middle of a frame on one that is not. */
function isReadable(texture: ImageBitmap): boolean {
  const context = document.createElement('canvas').getContext('2d')!;
  try {
    context.drawImage(texture, 0, 0, 1, 1);
    return Boolean(context.getImageData(0, 0, 1, 1));
  } catch {
    return false;
  }
}

function withinLimit(texture: ImageBitmap, url?: string): Texture {
  if (Math.max(texture.width, texture.height) <= LIMITS.textureSide) return { bitmap: texture };
  texture.close();
  const reason = `the image is over the limit of ${grouped(LIMITS.textureSide)} pixels a side`;
  throw new NeutrinoError('limit', reason, { url });
}
