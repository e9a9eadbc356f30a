import { mat3, mat4, vec3 } from 'gl-matrix';
import type { View } from '../runtime/sim/batch.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Area extends Size {
  readonly x: number;
  readonly y: number;
  /** What effects take their size from, if that is not this, as under a game camera's zoom. */
  readonly size?: Size;
}

export const NO_AREA: Area = { x: 0, y: 0, width: 0, height: 0 };

/** A particle at p stands at `offset + scale * p` in the scene. */
export interface Placement {
  readonly scale: Float64Array;
  readonly offset: Float64Array;
}

export const IN_PLACE: Placement = { scale: Float64Array.of(1, 1, 1), offset: new Float64Array(3) };

/** Column-major, as WebGL has them. They are read at every frame. */
export interface MatrixCamera {
  view: ArrayLike<number>;
  projection: ArrayLike<number>;
}

/** Moves and sizes each particle in place, as a camera of neutrinoparticles.js does. Returning false hides it. */
export interface TransformCamera {
  transform(position: number[], size: number[]): boolean | void;
}

export type CameraSetting = 'flat' | 'perspective' | MatrixCamera | TransformCamera;

export const isTransform = (setting: CameraSetting): setting is TransformCamera =>
  typeof setting === 'object' && 'transform' in setting;

const WITHOUT_DEPTH = [1, 1, 0];
const placed = new Float64Array(16);

export class Camera implements View {
  readonly right = new Float64Array(3);
  readonly up = new Float64Array(3);
  readonly dir = new Float64Array(3);
  readonly interpolate = true;
  /** From the scene to clip space. */
  readonly #matrix = new Float64Array(16);

  /**
   * @param fov The angle across `area` in degrees, for the perspective camera.
   * @param area What must be in view. It is centred in a picture of `size`, and as large as fits.
   */
  aim(setting: CameraSetting, fov: number, area: Area, size: Size): void {
    if (typeof setting === 'object' && !isTransform(setting)) return this.#useMatrices(setting);
    const zoom = Math.min(size.width / area.width, size.height / area.height);
    const x = area.x + area.width / 2,
      y = area.y + area.height / 2;
    const across = size.width / zoom / 2,
      down = size.height / zoom / 2;
    mat4.ortho(this.#matrix, x - across, x + across, y + down, y - down, -1, 1);
    mat4.scale(this.#matrix, this.#matrix, WITHOUT_DEPTH);
    // The eye stands at negative z, just so far that the plane z = 0 looks as it does when flat.
    if (setting === 'perspective') this.#matrix[11] = Math.tan((fov * Math.PI) / 360) / (area.width / 2);
    vec3.set(this.right, 1, 0, 0);
    vec3.set(this.up, 0, -1, 0);
    vec3.set(this.dir, 0, 0, setting === 'flat' ? -1 : 1);
  }

  /** From an effect's own space to clip space. */
  matrixFor(out: Float32Array, { scale, offset }: Placement): Float32Array {
    mat4.scale(out, mat4.translate(placed, this.#matrix, offset), scale);
    return out;
  }

  /** The point of the plane z = 0 that shows at these shares of the picture's width and height. */
  pointAt(across: number, down: number): [number, number] {
    const planeToClip = [0, 1, 3, 4, 5, 7, 12, 13, 15].map((index) => this.#matrix[index]);
    const point = [2 * across - 1, 1 - 2 * down, 1];
    if (!mat3.invert(planeToClip, planeToClip)) return [NaN, NaN];
    const [x, y, w] = vec3.transformMat3(point, point, planeToClip);
    return [x / w, y / w];
  }

  #useMatrices({ view, projection }: MatrixCamera): void {
    mat4.multiply(this.#matrix, projection as mat4, view as mat4);
    // A projection may flip an axis, as one with y down does. Sprites should stand upright all the same.
    setToRow(this.right, view, 0, projection[0] < 0);
    setToRow(this.up, view, 1, projection[5] < 0);
    setToRow(this.dir, view, 2, (projection[11] || projection[10]) <= 0);
  }
}

function setToRow(axis: Float64Array, matrix: ArrayLike<number>, row: number, flips: boolean): void {
  vec3.normalize(axis, vec3.set(axis, matrix[row], matrix[4 + row], matrix[8 + row]));
  if (flips) vec3.negate(axis, axis);
}
