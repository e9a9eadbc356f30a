// The two ways to draw a sprite: as a point, or as two indexed triangles. An instance for each sprite would need less
// data, but many GPUs and software rasterisers draw tiny instances far more slowly.
import type { Size } from '../camera.js';
import type { AnyContext } from './program.js';

/** In pixels. Larger sprites gain nothing from being points. */
const LARGEST_POINT = 255;
/** The two triangles of a quad. Its corners count across, then down. */
const CORNERS = [0, 1, 2, 2, 1, 3];

/** Fills an array with the indices of as many quads as fit. */
export function quadIndices<Indices extends Uint16Array | Uint32Array>(indices: Indices): Indices {
  for (let i = 0; i < indices.length; i++) indices[i] = i < 6 ? CORNERS[i] : indices[i - 6] + 4;
  return indices;
}

/** Many GPUs drop a point whose centre is outside the viewport, so for points that has to reach beyond the picture. */
export class Points {
  readonly #largestPoint: number;
  readonly #largestViewport: number;

  constructor(private readonly gl: AnyContext) {
    const limit = (name: GLenum): number => (gl.getParameter(name) as ArrayLike<number> | null)?.[1] ?? 0;
    this.#largestPoint = Math.min(LARGEST_POINT, limit(gl.ALIASED_POINT_SIZE_RANGE));
    this.#largestViewport = limit(gl.MAX_VIEWPORT_DIMS);
  }

  /** Whether squares of that many pixels can be points. */
  allow(side: number, { width, height }: Size): boolean {
    return side <= this.#largestPoint && Math.max(width, height) + side + 2 <= this.#largestViewport;
  }

  /** Sets the viewport to the picture and a margin, and changes `toClip` so that the picture stays where it is. */
  widen(toClip: Float32Array, { width, height }: Size, margin: number): void {
    for (let column = 0; column < 16; column += 4) {
      toClip[column] *= width / (width + 2 * margin);
      toClip[column + 1] *= height / (height + 2 * margin);
    }
    this.gl.viewport(-margin, -margin, width + 2 * margin, height + 2 * margin);
  }
}
