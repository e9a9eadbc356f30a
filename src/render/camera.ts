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

/** A flat or a perspective view of a stage. A user's matrices can aim it in any other way. */
export class Camera implements View {
  readonly right = new Float64Array(3);
  readonly up = new Float64Array(3);
  readonly dir = new Float64Array(3);
  readonly interpolate = true;
  /** From the scene to clip space, column by column. */
  readonly matrix = new Float64Array(16);

  /**
   * @param fov The angle across `area` in degrees, for the perspective camera.
   * @param area What must be in view. It is centred in a picture of `size`, and as large as fits.
   */
  aim(setting: CameraSetting, fov: number, area: Area, size: Size): void {
    const { matrix } = this;
    const zoom = Math.min(size.width / area.width, size.height / area.height);
    matrix.fill(0);
    matrix[0] = (2 * zoom) / size.width;
    matrix[5] = (-2 * zoom) / size.height;
    matrix[12] = -matrix[0] * (area.x + area.width / 2);
    matrix[13] = -matrix[5] * (area.y + area.height / 2);
    matrix[15] = 1;
    // The eye stands at negative z, just so far that the plane z = 0 looks as it does when flat.
    if (setting === 'perspective') matrix[11] = Math.tan((fov * Math.PI) / 360) / (area.width / 2);
    this.right.fill(0)[0] = 1;
    this.up.fill(0)[1] = -1;
    this.dir.fill(0)[2] = setting === 'flat' ? -1 : 1;
  }

  /** The point of the plane z = 0 that shows at these shares of the picture's width and height. NaN if there is none. */
  pointAt(across: number, down: number): [number, number] {
    const { matrix } = this;
    // Each axis of the picture gives one equation in the point's x and y.
    const [[a, b, c], [d, e, f]] = [2 * across - 1, 1 - 2 * down].map((clip, row) =>
      [0, 4, 12].map((column) => matrix[column + row] - clip * matrix[column + 3]),
    );
    const determinant = a * e - b * d || NaN;
    return [(b * f - c * e) / determinant + 0, (c * d - a * f) / determinant + 0];
  }
}

/** Writes the matrix from an effect's own space, given the one from the space that it is placed in. */
export function placedBy<Out extends Float32Array | Float64Array>(
  out: Out,
  matrix: ArrayLike<number>,
  { scale, offset }: Placement,
): Out {
  for (let row = 0; row < 4; row++) {
    const x = matrix[row],
      y = matrix[4 + row],
      z = matrix[8 + row];
    out[12 + row] = x * offset[0] + y * offset[1] + z * offset[2] + matrix[12 + row];
    out[row] = x * scale[0];
    out[4 + row] = y * scale[1];
    out[8 + row] = z * scale[2];
  }
  return out;
}
