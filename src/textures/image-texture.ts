import { drawFrame } from './draw-frame.js';
import { Texture, type Frame } from './texture.js';

/** Reading more would hold the page up. */
const MOST_PIXELS = 2 ** 20;
/** A smaller saving is not worth giving up points for. */
const LARGEST_SHARE = 0.85;

/** A texture that users bring. Unlike a drawn one, it often has empty margins, which need not be drawn. */
export class ImageTexture extends Texture {
  override visibleBox(frame: Frame, columns: number, rows: number, hidesBlack: boolean): number[] | undefined {
    const { width, height } = frame;
    // Smaller mip levels spread a picture into its margins.
    if (this.bitmaps?.length !== 1 || this.isSmooth || width * height > MOST_PIXELS) return undefined;
    const pixels = pixelsOf(frame);
    const [cellWidth, cellHeight] = [width / columns, height / rows];
    if (!pixels || cellWidth % 1 || cellHeight % 1) return undefined;
    const shown = hidesBlack ? 0xffffff : 0xff000000;
    let [left, top, right, bottom] = [cellWidth, cellHeight, 0, 0];
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0, across = 0; x < width; x++, at++, across = across + 1 < cellWidth ? across + 1 : 0) {
        if (!(pixels[at] & shown)) continue;
        left = Math.min(left, across);
        right = Math.max(right, across + 1);
        top = Math.min(top, y % cellHeight);
        bottom = Math.max(bottom, (y % cellHeight) + 1);
      }
    }
    // Filtering reaches half a texel farther.
    const share = (edge: number, side: number): number => Math.min(Math.max(edge / side, 0), 1);
    [left, right] = [share(left - 0.5, cellWidth), share(right + 0.5, cellWidth)];
    [top, bottom] = [share(top - 0.5, cellHeight), share(bottom + 0.5, cellHeight)];
    return left < right && (right - left) * (bottom - top) < LARGEST_SHARE ? [left, top, right, bottom] : undefined;
  }
}

function pixelsOf(frame: Frame): Uint32Array | undefined {
  const context =
    globalThis.OffscreenCanvas &&
    new OffscreenCanvas(frame.width, frame.height).getContext('2d', { willReadFrequently: true });
  if (!context) return undefined;
  drawFrame(context, frame);
  return new Uint32Array(context.getImageData(0, 0, frame.width, frame.height).data.buffer);
}
