import { NeutrinoError } from '../../support/errors.js';
import { scratchContext } from '../canvas.js';

type Box = [left: number, top: number, side: number];

const PROBE = 128;

function inBox(side: number, [left, top, length]: Box): OffscreenCanvasRenderingContext2D {
  const context = scratchContext(side, side);
  const zoom = side / length;
  context.setTransform(zoom, 0, 0, zoom, -zoom * left, -zoom * top);
  return Object.assign(context, { fillStyle: '#fff', lineWidth: 1 / zoom, lineJoin: 'round' });
}

/** The square around all of the outline that shows in a box, with a little room. None if nothing shows. */
function narrowed(path: Path2D, box: Box): Box | undefined {
  const context = inBox(PROBE, box);
  context.stroke(path);
  context.fill(path);
  const { data } = context.getImageData(0, 0, PROBE, PROBE);
  let [left, top, right, bottom] = [PROBE, PROBE, -1, -1];
  for (let pixel = 0; pixel < PROBE * PROBE; pixel++) {
    if (!data[4 * pixel + 3]) continue;
    const [x, y] = [pixel % PROBE, Math.floor(pixel / PROBE)];
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
  }
  if (right < 0) return undefined;
  const side = Math.max(right - left, bottom - top) + 3;
  const pixel = box[2] / PROBE;
  const [x, y] = [left + right + 1 - side, top + bottom + 1 - side].map((pixels) => (pixel * pixels) / 2);
  return [box[0] + x, box[1] + y, pixel * side];
}

/** A canvas tells no bounds of a path, so they are found in its pixels. */
function boxAround(path: Path2D, data: string): Box | undefined {
  // No point lies farther out than all its numbers together reach.
  const reach = (data.match(/(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi) ?? []).reduce((sum, number) => sum + Number(number), 0);
  let box: Box | undefined = [-2 * reach, -2 * reach, 4 * reach];
  for (let round = 0; round < 5 && box; round++) box = narrowed(path, box);
  return box;
}

/**
 * Filled with white, in the middle of a square.
 * @param outline Draws its outline instead: how wide, and how far the picture reaches. Both are shares of the square.
 */
export function drawPath(
  { path: data, box: given }: { path: string; box?: number },
  side: number = 256,
  outline?: { width: number; side: number },
): ImageData {
  const path = new Path2D(data);
  const [left, top, length] = given ? [-given / 2, -given / 2, given] : (boxAround(path, data) ?? []);
  if (length) {
    const margin = (length * ((outline?.side ?? 1) - 1)) / 2;
    const context = inBox(side, [left! - margin, top! - margin, length + 2 * margin]);
    const pen = outline && { strokeStyle: '#fff', lineWidth: length * outline.width, lineJoin: 'miter' };
    if (pen) Object.assign(context, pen).stroke(path);
    else context.fill(path);
    const image = context.getImageData(0, 0, side, side);
    if (image.data.some(Boolean)) return image;
  }
  throw new NeutrinoError('texture-failed', `the path "${data.slice(0, 40)}" encloses nothing`);
}
