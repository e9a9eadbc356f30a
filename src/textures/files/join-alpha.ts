import { scratchContext } from '../canvas.js';
import { repeatInSlices, pauseIfDue } from '../../support/slices.js';
import { toBitmap } from '../texture.js';

type Context = OffscreenCanvasRenderingContext2D;

const PIXELS_AT_ONCE = 2 ** 17;

function hasTransparency(rgba: Uint8ClampedArray): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] < 255) return true;
  return false;
}

async function contextWith(image: ImageBitmap, { width, height }: ImageBitmap): Promise<Context> {
  await pauseIfDue();
  const context = scratchContext(width, height);
  context.drawImage(image, 0, 0, width, height);
  return context;
}

/** The colours of one image with the alpha of another, which is its brightness if it is opaque all over. */
export async function joinAlpha(colour: ImageBitmap, alpha: ImageBitmap): Promise<ImageBitmap> {
  const { width, height } = colour;
  const [joined, mask] = [await contextWith(colour, colour), await contextWith(alpha, colour)];
  const rows = Math.ceil(PIXELS_AT_ONCE / width);
  const strips = Math.ceil(height / rows);
  const stripOf = (context: Context, strip: number): ImageData =>
    context.getImageData(0, strip * rows, width, Math.min(rows, height - strip * rows));

  let usesAlpha = false;
  await repeatInSlices(strips, (strip) => (usesAlpha ||= hasTransparency(stripOf(mask, strip).data)));
  const channel = usesAlpha ? 3 : 1;
  await repeatInSlices(strips, (strip) => {
    const [pixels, { data: shares }] = [stripOf(joined, strip), stripOf(mask, strip)];
    const { data } = pixels;
    for (let at = 0; at < data.length; at += 4) data[at + 3] *= shares[at + channel] / 255;
    joined.putImageData(pixels, 0, strip * rows);
  });
  colour.close();
  await pauseIfDue();
  return toBitmap(joined.canvas);
}
