import type { AnyCanvas, AnyContext2D } from '../../textures/canvas.js';
import type { Texture } from '../../textures/texture.js';
import { blendsWithPage, resizeCanvas, type Colour, type Renderer, type DrawList } from '../renderer.js';
import { contextOf, readableContext } from './context.js';
import { QuadPainter } from './quad-painter.js';

/** Draws what the WebGL2 renderer does, for browsers without it. */
export class Canvas2DRenderer implements Renderer {
  readonly name = 'canvas2d';
  readonly isLost = false;
  readonly families = [];
  readonly #shown: AnyContext2D;
  readonly #painter = new QuadPainter();
  #scratch?: AnyContext2D;

  constructor(readonly canvas: AnyCanvas) {
    this.#shown = contextOf(canvas);
  }

  accepts({ bitmaps }: Texture): boolean {
    return Boolean(bitmaps);
  }

  render(list: DrawList): number {
    const { width, height } = list.pixels;
    resizeCanvas(this.canvas, width, height);
    this.#shown.clearRect(0, 0, width, height);
    this.#painter.calls = 0;
    if (list.drawables.some(blendsWithPage)) this.#blendWithPage(list);
    else this.#painter.paint(this.#shown, list, 'light');
    return this.#painter.calls;
  }

  keepTextures(inUse: ReadonlySet<Texture>): void {
    this.#painter.keepTextures(inUse);
  }

  dispose(): void {
    this.#shown.clearRect(0, 0, this.canvas.width, this.canvas.height);
    // Safari limits the memory of all canvases, and is slow to collect them.
    this.#painter.dispose();
    if (this.#scratch) resizeCanvas(this.#scratch.canvas, 0, 0);
  }

  /** A 2D canvas cannot add to or multiply the page. So both are done on opaque layers, and turned into plain pixels. */
  #blendWithPage(list: DrawList): void {
    const { x, y, width, height } = this.#painter.paint(this.#filled(list, '#000'), list, 'light');
    if (width <= 0 || height <= 0) return;
    const light = this.#scratch!.getImageData(x, y, width, height);
    const shades = list.drawables.some(({ batch }) => batch.look.blend !== 'additive');
    if (shades) this.#painter.paint(this.#filled(list, '#fff'), list, 'shade');
    const shade = shades ? this.#scratch!.getImageData(x, y, width, height) : undefined;
    flatten(light.data, shade?.data, list.backdrop());
    this.#shown.putImageData(light, x, y);
  }

  #filled({ pixels: { width, height } }: DrawList, colour: string): AnyContext2D {
    const scratch = (this.#scratch ??= readableContext(width, height));
    resizeCanvas(scratch.canvas, width, height);
    scratch.fillStyle = colour;
    scratch.fillRect(0, 0, width, height);
    return scratch;
  }
}

const wanted = new Float64Array(3);

/** Rewrites `light` as the most transparent pixels that, over the backdrop, look like `light + shade * backdrop`. */
function flatten(light: Uint8ClampedArray, shade: Uint8ClampedArray | undefined, backdrop: Colour): void {
  for (let at = 0; at < light.length; at += 4) {
    const through = shade ? Math.min(shade[at], shade[at + 1], shade[at + 2]) : 255;
    // Covering at least this much keeps sprites visible where the page is not of the backdrop's colour.
    let alpha = Math.max(255 - through, light[at], light[at + 1], light[at + 2]);
    light[at + 3] = alpha;
    if (!alpha) continue;
    for (let i = 0; i < 3; i++) {
      wanted[i] = Math.min(255, light[at + i] + (shade ? shade[at + i] : 255) * backdrop[i]);
      if (backdrop[i] < 1) alpha = Math.max(alpha, (wanted[i] - 255 * backdrop[i]) / (1 - backdrop[i]));
    }
    alpha = light[at + 3] = Math.min(255, Math.ceil(alpha));
    for (let i = 0; i < 3; i++) light[at + i] = (255 * (wanted[i] - (255 - alpha) * backdrop[i])) / alpha;
  }
}
