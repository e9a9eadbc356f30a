import { inFile } from '../../support/errors.js';
import { scratchContext } from '../../textures/canvas.js';
import { measureText, type StyledText } from '../../textures/drawn/text.js';
import { decodeImage } from '../../textures/files/image.js';
import { hasPath, resolveUrl } from '../store/address.js';
import type { CrossOrigin } from '../store/cross-origin.js';
import { fetchFile } from '../store/fetch-file.js';

/** A larger picture is shrunk, since each opaque pixel becomes an entry in a kernel's table. */
const MOST_PIXELS = 2 ** 16;

interface Mask {
  data: Uint8ClampedArray;
  width: number;
  /** How many of the original's pixels lie along one of these. */
  grain: number;
}

/** `draw` finds the origin in the middle. */
function maskOf(width: number, height: number, draw: (context: OffscreenCanvasRenderingContext2D) => void): Mask {
  const grain = Math.max(1, Math.sqrt((width * height) / MOST_PIXELS));
  const [across, down] = [Math.ceil(width / grain), Math.ceil(height / grain)];
  const context = scratchContext(across, down);
  context.setTransform(1 / grain, 0, 0, 1 / grain, across / 2, down / 2);
  draw(context);
  return { data: context.getImageData(0, 0, across, down).data, width: across, grain };
}

export async function textMask(styled: StyledText): Promise<Mask> {
  const text = await measureText(styled);
  return maskOf(text.width + 2, text.height + 2, (context) => text.draw(context));
}

/** `url` is relative to the effect's address, if it has one, and that to the page. */
export async function imageMask(url: string, effectUrl: string = '', crossOrigin?: CrossOrigin): Promise<Mask> {
  // Where there is no canvas, that is the error to give, and nothing is fetched.
  scratchContext(1, 1);
  const address = resolveUrl(url, resolveUrl(hasPath(effectUrl) ? effectUrl : ''));
  const bytes = new Uint8Array(await (await fetchFile(address, undefined, undefined, crossOrigin)).blob.arrayBuffer());
  const { bitmap, scale = 1 } = await decodeImage(bytes).catch((error: unknown) =>
    Promise.reject(inFile(error, address)),
  );
  try {
    const mask = maskOf(bitmap.width, bitmap.height, (context) =>
      context.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2),
    );
    return { ...mask, grain: mask.grain / scale };
  } finally {
    bitmap.close();
  }
}
