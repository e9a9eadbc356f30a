import type { Quads } from '../../runtime/extras/instances/quads.js';
import { newCanvas, type AnyContext2D } from '../../textures/canvas.js';
import type { Size } from '../camera.js';
import { resizeCanvas } from '../renderer.js';
import { contextOf } from './context.js';
import type { Corners } from './corners.js';

/** Ends that differ by more than this in any byte get a gradient. */
const ALIKE = 6;
/** From the colour of a quad's first corner to that of its last, which is at the other end. */
const TO_OTHER_END = 12;

/** Draws links and ribbons. */
export class SegmentPainter {
  #layer?: AnyContext2D;

  constructor(private readonly corners: Corners) {}

  /** Returns how many it drew. */
  paintLinks(context: AnyContext2D, { count, positions, colors }: Quads, pixels: Size, isSilhouette: boolean): number {
    const { xs, ys } = this.corners;
    const colourAt = (at: number): string =>
      `rgba(${isSilhouette ? '0,0,0' : `${colors[at]},${colors[at + 1]},${colors[at + 2]}`},${colors[at + 3] / 255})`;
    let drawn = 0;
    context.resetTransform();
    context.globalAlpha = 1;
    for (let quad = 0, at = 0; quad < count; quad++, at += 16) {
      if (!this.corners.project(positions, quad, pixels)) continue;
      let difference = 0;
      for (let i = 0; i < 4; i++)
        difference = Math.max(difference, Math.abs(colors[at + i] - colors[at + TO_OTHER_END + i]));
      if (difference > ALIKE) {
        const gradient = context.createLinearGradient(
          (xs[0] + xs[1]) / 2,
          (ys[0] + ys[1]) / 2,
          (xs[2] + xs[3]) / 2,
          (ys[2] + ys[3]) / 2,
        );
        for (const end of [0, 1]) gradient.addColorStop(end, colourAt(at + end * TO_OTHER_END));
        context.fillStyle = gradient;
      } else {
        context.fillStyle = colourAt(at);
      }
      context.beginPath();
      for (let corner = 0; corner < 4; corner++) context.lineTo(xs[corner], ys[corner]);
      context.fill();
      drawn++;
    }
    return drawn;
  }

  /** Two segments each cover part of the pixels on their joint. Only adding them makes those whole, so that takes a layer. */
  paintRibbons(context: AnyContext2D, quads: Quads, pixels: Size, isSilhouette: boolean): number {
    const layer = (this.#layer ??= contextOf(newCanvas()));
    resizeCanvas(layer.canvas, pixels.width, pixels.height);
    layer.clearRect(0, 0, pixels.width, pixels.height);
    layer.globalCompositeOperation = 'lighter';
    const drawn = this.paintLinks(layer, quads, pixels, isSilhouette);
    context.resetTransform();
    context.globalAlpha = 1;
    if (drawn) context.drawImage(layer.canvas, 0, 0);
    return drawn;
  }

  dispose(): void {
    if (this.#layer) resizeCanvas(this.#layer.canvas, 0, 0);
  }
}
