import { NeutrinoError } from '../errors.js';
import { grouped, LIMITS } from '../limits.js';
import { fetchFile } from './fetch-file.js';

/** Pixels for a renderer: top row first, with premultiplied alpha, so that filtering leaves no dark fringes. */
export type Texture = ImageBitmap;

export async function loadTexture(url: string, signal: AbortSignal): Promise<Texture> {
  const { blob } = await fetchFile(url, signal);
  let texture: Texture;
  try {
    texture = await createImageBitmap(blob, { premultiplyAlpha: 'premultiply' });
  } catch (cause) {
    throw new NeutrinoError(
      'texture-failed',
      `this is not an image that the browser can decode (its type is ${blob.type || 'unknown'})`,
      { url, cause },
    );
  }
  if (Math.max(texture.width, texture.height) <= LIMITS.textureSide) return texture;
  texture.close();
  throw new NeutrinoError('limit', `the image is over the limit of ${grouped(LIMITS.textureSide)} pixels a side`, {
    url,
  });
}
