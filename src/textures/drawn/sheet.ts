// Textures that are made of others.
import { scratchContext } from '../canvas.js';
import { ImageTexture } from '../image-texture.js';
import { placeOf, type Texture, toBitmap, type Frame } from '../texture.js';

/** Every GPU takes a texture of this side. */
const LONGEST_SIDE = 4096;

export interface SheetPart {
  frame: Frame;
  /** Its width and height in CSS pixels. */
  size: readonly number[];
}

function drawFrame(context: OffscreenCanvasRenderingContext2D, frame: Frame, [x, y, width, height]: number[]): void {
  const { kept, texture } = frame;
  context.save();
  context.setTransform(width / frame.width, 0, 0, height / frame.height, x, y);
  context.beginPath();
  context.rect(kept.x, kept.y, kept.width, kept.height);
  context.clip();
  const { a, b, c, d, e, f } = new DOMMatrix(placeOf(frame)).inverse();
  context.transform(a, b, c, d, e, f);
  context.drawImage(texture.bitmaps![0], 0, 0);
  context.restore();
}

/**
 * Each part at its own size, in the middle of a cell that holds the largest.
 * @param isWhite Whether it keeps only their alpha.
 */
export async function drawSheet(
  parts: readonly SheetPart[],
  { columns, rows }: { columns: number; rows: number },
  isWhite: boolean,
): Promise<Texture> {
  await Promise.all(parts.map(({ frame }) => frame.texture.decode()));
  const [widest, tallest] = [0, 1].map((axis) => Math.max(...parts.map(({ size }) => size[axis])));
  const sharpest = Math.max(...parts.map(({ frame, size }) => frame.height / size[1]));
  const resolution = Math.min(sharpest, Math.floor(LONGEST_SIDE / columns) / Math.max(widest, tallest));
  const [across, down] = [widest, tallest].map((side) => Math.max(1, Math.round(side * resolution)));
  const context = scratchContext(across * columns, down * rows);
  for (const [i, { frame, size }] of parts.entries()) {
    const [width, height] = size.map((side) => Math.max(1, Math.round(side * resolution)));
    const [left, top] = [across * (i % columns), down * Math.floor(i / columns)];
    drawFrame(context, frame, [left + ((across - width) >> 1), top + ((down - height) >> 1), width, height]);
  }
  if (isWhite) {
    Object.assign(context, { globalCompositeOperation: 'source-in', fillStyle: '#fff' });
    context.fillRect(0, 0, across * columns, down * rows);
  }
  return new ImageTexture({ bitmaps: [await toBitmap(context.canvas)], resolution, isSmooth: parts.length === 1 });
}
