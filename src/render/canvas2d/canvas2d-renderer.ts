import type { Texture } from '../../assets/texture.js';
import { resizeCanvas, type Colour, type Renderer, type Scene } from '../renderer.js';
import { createContext } from './context.js';
import { QuadPainter } from './quad-painter.js';

/** Draws what the WebGL2 renderer does, for browsers without it. */
export class Canvas2DRenderer implements Renderer {
  readonly name = 'canvas2d';
  readonly families = [];
  readonly #shown = createContext(1, 1, 'shown');
  readonly canvas = this.#shown.canvas;
  readonly #painter = new QuadPainter();
  #scratch?: CanvasRenderingContext2D;

  accepts({ bitmaps }: Texture): boolean {
    return Boolean(bitmaps);
  }

  render(scene: Scene): number {
    const { width, height } = scene.pixels;
    resizeCanvas(this.canvas, width, height);
    this.#shown.clearRect(0, 0, width, height);
    this.#painter.calls = 0;
    const isPlain = scene.drawables.every(({ batches }) => batches.every(({ look }) => look.blend === 'normal'));
    if (isPlain) this.#painter.paint(this.#shown, scene, 'light');
    else this.#blendWithPage(scene);
    return this.#painter.calls;
  }

  keepTextures(inUse: ReadonlySet<Texture>): void {
    this.#painter.keepTextures(inUse);
  }

  /** Safari limits the memory of all canvases, and is slow to collect them. */
  dispose(): void {
    resizeCanvas(this.canvas, 0, 0);
    if (this.#scratch) resizeCanvas(this.#scratch.canvas, 0, 0);
  }

  /** A 2D canvas cannot add to or multiply the page. So both are done on opaque layers, and turned into plain pixels. */
  #blendWithPage(scene: Scene): void {
    const { x, y, width, height } = this.#painter.paint(this.#filled(scene, '#000'), scene, 'light');
    if (width <= 0 || height <= 0) return;
    const light = this.#scratch!.getImageData(x, y, width, height);
    const shades = scene.drawables.some(({ batches }) => batches.some(({ look }) => look.blend !== 'additive'));
    if (shades) this.#painter.paint(this.#filled(scene, '#fff'), scene, 'shade');
    const shade = shades ? this.#scratch!.getImageData(x, y, width, height) : undefined;
    flatten(light.data, shade?.data, scene.backdrop());
    this.#shown.putImageData(light, x, y);
  }

  #filled({ pixels: { width, height } }: Scene, colour: string): CanvasRenderingContext2D {
    const scratch = (this.#scratch ??= createContext(width, height, 'read'));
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
