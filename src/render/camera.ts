import { mat4 } from 'gl-matrix';
import type { View } from '../sim/batch.js';

export interface Camera extends View {
  /** From the effects' space to clip space. */
  readonly matrix: Float32Array;
}

const WITHOUT_DEPTH = [1, 1, 0];

/** Looks straight at the stage: CSS pixels, origin top left, y down. Depth changes nothing, and clips nothing. */
export class FlatCamera implements Camera {
  readonly right = [1, 0, 0];
  readonly up = [0, -1, 0];
  readonly dir = [0, 0, -1];
  readonly matrix = new Float32Array(16);
  interpolate = false;

  frame(width: number, height: number): void {
    mat4.ortho(this.matrix, 0, width, height, 0, -1, 1);
    mat4.scale(this.matrix, this.matrix, WITHOUT_DEPTH);
  }
}
