import type { Size } from '../../camera.js';
import type { Draw } from '../../sprites/draw-plan.js';
import { evenZoom, largestSquare, mayBePoints } from '../../sprites/points.js';
import { Channel } from '../../../runtime/sim/batch.js';
import type { Picture } from './frame-reading.js';
import type { AnyContext } from './saved-state.js';

/** In pixels. Larger sprites gain nothing from being points. */
const LARGEST_POINT = 255;
const FLAT = { right: Float64Array.of(1, 0, 0), up: Float64Array.of(0, -1, 0) };
const NO_RECORDS = new Float32Array(0);

/**
 * Upright squares are drawn as points, which is cheaper. Many GPUs drop a point whose centre is outside the viewport, so
 * that has to reach beyond the picture. Only on the canvas itself is it certain that this draws over nothing else.
 */
export class Points {
  readonly #largestPoint: number;
  readonly #largestViewport: number;

  constructor(private readonly gl: AnyContext) {
    const limit = (name: GLenum): number => (gl.getParameter(name) as ArrayLike<number> | null)?.[1] ?? 0;
    this.#largestPoint = Math.min(LARGEST_POINT, limit(gl.ALIASED_POINT_SIZE_RANGE));
    this.#largestViewport = limit(gl.MAX_VIEWPORT_DIMS);
  }

  /** The pixels by which the viewport has to grow on each side. 0 for a draw that needs quads. */
  marginFor(draw: Draw, { sampling }: Picture, toClip: Float32Array, viewport: Size): number {
    const { gl } = this;
    // Sizes that vary would have to be read, particle by particle.
    if (draw.layout.words[Channel.Width] >= 0 || !mayBePoints(draw.layout, sampling)) return 0;
    const { width, height } = viewport;
    const side = evenZoom(toClip, FLAT, viewport) * largestSquare(draw, NO_RECORDS);
    const fits = side <= this.#largestPoint && Math.max(width, height) + side + 2 <= this.#largestViewport;
    const isWhole = width === gl.drawingBufferWidth && height === gl.drawingBufferHeight;
    return fits && isWhole && !gl.getParameter(gl.FRAMEBUFFER_BINDING) ? Math.ceil(side / 2) : 0;
  }

  /** Grows the viewport, and changes `toClip` so that the picture stays where it is. */
  widen(toClip: Float32Array, { width, height }: Size, margin: number): void {
    for (let column = 0; column < 16; column += 4) {
      toClip[column] *= width / (width + 2 * margin);
      toClip[column + 1] *= height / (height + 2 * margin);
    }
    this.gl.viewport(-margin, -margin, width + 2 * margin, height + 2 * margin);
  }
}
