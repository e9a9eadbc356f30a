import { kindOf } from '../support/arguments.js';
import { messageOf, NeutrinoError } from '../support/errors.js';
import { scratchContext } from './canvas.js';
import { decodeImage, withinLimit } from './files/image.js';
import { toBitmap } from './texture.js';

const UNREADABLE = 'it is not a URL, or an image that can be read';
const failure = (reason: string, cause?: unknown): Error => new NeutrinoError('texture-failed', reason, { cause });

/** A copy of an image or a canvas as it is now. An `<img>` may still be loading. */
export async function copyImage(image: ImageBitmapSource): Promise<ImageBitmap> {
  if (/^(Blob|File)$/.test(kindOf(image)))
    return (await decodeImage(new Uint8Array(await (image as Blob).arrayBuffer()))).bitmap;
  if (!/^(HTML|SVG)(Image|Canvas|Video)Element$|^(Image(Bitmap|Data)|OffscreenCanvas|VideoFrame)$/.test(kindOf(image)))
    throw failure(`${UNREADABLE}, but this ${kindOf(image)}`);
  let bitmap: ImageBitmap;
  try {
    if ('decode' in image) await image.decode();
    bitmap = await premultiplied(image);
  } catch (cause) {
    throw failure(`${UNREADABLE} (${messageOf(cause)})`, cause);
  }
  if (isReadable(bitmap)) return withinLimit(bitmap);
  bitmap.close();
  throw failure('it comes from another origin without CORS; give the <img> a crossorigin attribute');
}

async function premultiplied(image: ImageBitmapSource): Promise<ImageBitmap> {
  // WebKit premultiplies a bitmap again if it is asked to, but a canvas knows which kind it is given.
  if (kindOf(image) === 'ImageBitmap') return toBitmap(onCanvas(image as ImageBitmap));
  try {
    return await toBitmap(image);
  } catch (error) {
    // An <img> of SVG with only a viewBox has no size for a bitmap, but can be drawn.
    if ('naturalWidth' in image && image.width) return toBitmap(onCanvas(image));
    throw error;
  }
}

function onCanvas(image: ImageBitmap | HTMLImageElement): OffscreenCanvas {
  const context = scratchContext(image.width, image.height);
  context.drawImage(image, 0, 0, image.width, image.height);
  return context.canvas;
}

/** A renderer would throw in the middle of a frame on a bitmap that cannot be read. */
function isReadable(bitmap: ImageBitmap): boolean {
  const context = scratchContext(1, 1);
  try {
    context.drawImage(bitmap, 0, 0, 1, 1);
    return Boolean(context.getImageData(0, 0, 1, 1));
  } catch {
    return false;
  }
}
