import { Channel } from '../../plan/layouts.js';
import { QuadExpander } from '../../runtime/extras/instances/quads.js';
import { readChannel, type Look } from '../../runtime/sim/batch.js';
import type { AnyContext2D } from '../../textures/canvas.js';
import type { Frame, Texture } from '../../textures/texture.js';
import { placedBy, type Area } from '../camera.js';
import type { DrawList } from '../renderer.js';
import type { Drawable } from '../sprites/draw-plan.js';
import { OPERATIONS } from './context.js';
import { Corners } from './corners.js';
import { SegmentPainter } from './segment-painter.js';
import { TintedCells } from './tinted-cells.js';

/** `light` is what sprites add to the page. `shade`, painted on white, is how much of the page they let through. */
export type Pass = 'light' | 'shade';

/** A tinted cell for each of a picture's colours would take too long, so its sprites up to this side are plain squares. */
const LARGEST_SPECK = 8;

function invert(context: AnyContext2D): void {
  context.resetTransform();
  Object.assign(context, { globalCompositeOperation: 'difference', globalAlpha: 1, fillStyle: '#fff' });
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
}

/** Draws quads one by one. */
export class QuadPainter {
  calls = 0;
  readonly #expander = new QuadExpander();
  readonly #cells = new Map<Frame, Map<string, TintedCells>>();
  readonly #corners = new Corners();
  readonly #segments = new SegmentPainter(this.#corners);

  /** Returns whole pixels that hold all it drew. */
  paint(context: AnyContext2D, list: DrawList, pass: Pass): Area {
    this.#corners.forgetBounds();
    context.save();
    for (const drawable of list.drawables) {
      const { batch, frame } = drawable;
      const { blend, segments } = batch.look;
      if (pass === 'shade' && blend === 'additive') continue;
      const isSilhouette = pass === 'shade' && blend === 'normal';
      // To screen the negative is to multiply by what the sprites let through.
      const isNegative = pass === 'shade' && blend === 'screen';
      if (isNegative) invert(context);
      placedBy(this.#corners.matrix, list.camera.matrix, drawable);
      context.globalCompositeOperation = OPERATIONS[blend];
      if (segments) {
        const quads = this.#expander.expand([batch], list.camera);
        const method = segments === 'links' ? 'paintLinks' : 'paintRibbons';
        this.calls += this.#segments[method](context, quads, list.pixels, isSilhouette);
      } else if (frame.texture.bitmaps) this.#paintSprites(context, list, drawable, isSilhouette);
      else this.#cells.delete(frame);
      if (isNegative) invert(context);
    }
    context.restore();
    return this.#corners.boundsWithin(list.pixels);
  }

  dispose(): void {
    this.#segments.dispose();
  }

  keepTextures(inUse: ReadonlySet<Texture>): void {
    for (const frame of this.#cells.keys()) if (!inUse.has(frame.texture)) this.#cells.delete(frame);
  }

  #paintSprites(context: AnyContext2D, list: DrawList, { batch, frame }: Drawable, isSilhouette: boolean): void {
    const { positions } = this.#expander.expand([batch], list.camera);
    const { xs, ys } = this.#corners;
    const cells = this.#cellsOf(frame, batch.look);
    context.imageSmoothingQuality = frame.texture.isSmooth || frame.texture.bitmaps!.length > 1 ? 'medium' : 'low';
    for (let quad = 0; quad < batch.count; quad++) {
      const alpha = readChannel(batch, quad, Channel.Alpha);
      if (!(alpha > 0) || !this.#corners.project(positions, quad, list.pixels)) continue;
      const rgb = isSilhouette ? 0 : readChannel(batch, quad, Channel.Rgb);
      this.#place(context);
      context.globalAlpha = Math.min(alpha, 1);
      this.calls++;
      if (batch.look.hasSourceColours && Math.hypot(xs[2] - xs[0], ys[2] - ys[0]) <= Math.SQRT2 * LARGEST_SPECK) {
        const half = Math.sqrt(cells.coverage);
        context.fillStyle = `rgb(${rgb & 0xff},${(rgb >> 8) & 0xff},${rgb >> 16})`;
        context.fillRect(-half, -half, 2 * half, 2 * half);
      } else {
        context.drawImage(cells.get(readChannel(batch, quad, Channel.Cell), rgb), -1, -1, 2, 2);
      }
    }
  }

  /** Canvas 2D has no perspective, so the quad becomes the nearest parallelogram. */
  #place(context: AnyContext2D): void {
    const { xs, ys } = this.#corners;
    const x = (xs[0] + xs[1] + xs[2] + xs[3]) / 4;
    const y = (ys[0] + ys[1] + ys[2] + ys[3]) / 4;
    const rightX = (xs[2] + xs[3]) / 2 - x;
    const rightY = (ys[2] + ys[3]) / 2 - y;
    context.setTransform(rightX, rightY, (xs[0] + xs[3]) / 2 - x, (ys[0] + ys[3]) / 2 - y, x, y);
  }

  #cellsOf(frame: Frame, { columns, rows }: Look): TintedCells {
    const byGrid = this.#cells.get(frame) ?? new Map<string, TintedCells>();
    const grid = `${columns} ${rows}`;
    if (!byGrid.has(grid)) this.#cells.set(frame, byGrid.set(grid, new TintedCells(frame, columns, rows)));
    return byGrid.get(grid)!;
  }
}
