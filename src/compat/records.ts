import { radians } from './geometry-helpers.js';
import type { Vector } from './vector-helpers.js';

/** A rectangle: for `texturesRemap`, in texture coordinates with v pointing up. */
export class SubRect {
  constructor(
    public x: number,
    public y: number,
    public width: number,
    public height: number,
  ) {}
}

/** A part of an image, in pixels. */
export class ImageDesc extends SubRect {
  constructor(
    public image: CanvasImageSource,
    ...rectangle: ConstructorParameters<typeof SubRect>
  ) {
    super(...rectangle);
  }
}

export class RenderCall {
  constructor(
    public startIndex: number,
    public numIndices: number,
    public renderStyleIndex: number,
  ) {}
}

/** What the oldest programs read an effect's quads from. */
export class GeometryBuffers {
  readonly positions: ArrayBuffer;
  readonly colors: ArrayBuffer;
  readonly texCoords: (ArrayBuffer & { numComponents: number })[];
  readonly indices: ArrayBuffer;
  numVertices = 0;
  numIndices = 0;
  renderCalls: RenderCall[] = [];

  constructor(
    readonly maxNumVertices: number,
    channels: number[],
    readonly maxNumIndices: number,
  ) {
    this.positions = new ArrayBuffer(12 * maxNumVertices);
    this.colors = new ArrayBuffer(4 * maxNumVertices);
    this.texCoords = channels.map((numComponents) =>
      Object.assign(new ArrayBuffer(4 * numComponents * maxNumVertices), { numComponents }),
    );
    this.indices = new ArrayBuffer(2 * maxNumIndices);
  }
}

/** Moves and sizes a particle in place. Returning false hides it. */
export interface Camera {
  transform(position: Vector, size: Vector): boolean | void;
}

export class Camera2D implements Camera {
  transform(): boolean {
    return true;
  }
}

export class Camera3D implements Camera {
  /** Where the eye is. */
  z: number;
  readonly #middle: Vector;

  /** `angle` is horizontal, in degrees. */
  constructor([width, height]: Vector, angle: number) {
    this.#middle = [width / 2, height / 2];
    this.z = -width / 2 / Math.tan(radians(angle / 2));
  }

  transform(position: Vector, size: Vector): boolean {
    if (position[2] < this.z) return false;
    const scale = this.z / (this.z - position[2]);
    for (const [i, middle] of this.#middle.entries()) {
      position[i] = middle + (position[i] - middle) * scale;
      size[i] *= scale;
    }
    return true;
  }
}
