import type { Look } from '../../runtime/sim/batch.js';
import { newCanvas, readableContextOf } from '../../textures/canvas.js';
import type { Frame } from '../../textures/texture.js';
import { drawFrame } from '../../textures/draw-frame.js';

/** Left, top, right and bottom, as shares of a cell. */
export type Box = readonly [number, number, number, number];

export const WHOLE_CELL: Box = [0, 0, 1, 1];
/** Reading more would hold the page up. */
const MOST_PIXELS = 2 ** 20;
/** A smaller saving is not worth giving up points for. */
const LARGEST_SHARE = 0.85;

/**
 * The part of a cell outside which no cell of the grid shows anything, so that it need not be drawn.
 * @param hidesBlack Whether black shows nothing, as in added light.
 */
export function visibleBox(frame: Frame, { columns, rows }: Look, hidesBlack: boolean): Box {
  const { width, height, texture } = frame;
  // Smaller mip levels spread a picture into its margins.
  if (texture.bitmaps?.length !== 1 || texture.isSmooth || width * height > MOST_PIXELS) return WHOLE_CELL;
  const pixels = pixelsOf(frame);
  const [cellWidth, cellHeight] = [width / columns, height / rows];
  if (!pixels || cellWidth % 1 || cellHeight % 1) return WHOLE_CELL;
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
  return left < right && (right - left) * (bottom - top) < LARGEST_SHARE ? [left, top, right, bottom] : WHOLE_CELL;
}

function pixelsOf(frame: Frame): Uint32Array | undefined {
  const context = readableContextOf(newCanvas(frame.width, frame.height));
  if (!context) return undefined;
  drawFrame(context, frame);
  return new Uint32Array(context.getImageData(0, 0, frame.width, frame.height).data.buffer);
}
