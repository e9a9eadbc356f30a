import { reportError } from '../support/report.js';
import { mat4 } from 'gl-matrix';
import { messageOf, NeutrinoError } from '../support/errors.js';
import type { Camera, CameraSetting, TransformCamera } from './camera.js';
import type { Drawable } from './renderer.js';
import { TransformCameraPass } from './transform-camera.js';

const isTransform = (setting: CameraSetting): setting is TransformCamera =>
  typeof setting === 'object' && 'transform' in setting;

/** The cameras that users bring: a pair of matrices, or a function. A stage that has no `camera` option does without. */
export class CustomCameras {
  #pass?: TransformCameraPass;
  #broken?: CameraSetting;

  /** @param events Where `error` is fired. */
  constructor(private readonly events: EventTarget) {}

  aim(camera: Camera, setting: CameraSetting): void {
    if (typeof setting !== 'object' || isTransform(setting)) return;
    const { view, projection } = setting;
    mat4.multiply(camera.matrix, projection as mat4, view as mat4);
    // A projection may flip an axis, as one with y down does. Sprites should stand upright all the same.
    setToRow(camera.right, view, 0, projection[0] < 0);
    setToRow(camera.up, view, 1, projection[5] < 0);
    setToRow(camera.dir, view, 2, (projection[11] || projection[10]) <= 0);
  }

  /** A function that throws is reported once, and then passed over. */
  transform(drawables: Drawable[], setting: CameraSetting): Drawable[] {
    if (!isTransform(setting) || setting === this.#broken) return drawables;
    try {
      return (this.#pass ??= new TransformCameraPass()).apply(setting, drawables);
    } catch (cause) {
      this.#broken = setting;
      const error = new NeutrinoError('bad-argument', `the camera's transform() threw: ${messageOf(cause)}`, { cause });
      queueMicrotask(() => reportError(this.events, error));
      return drawables;
    }
  }
}

function setToRow(axis: Float64Array, matrix: ArrayLike<number>, row: number, flips: boolean): void {
  const length = Math.hypot(matrix[row], matrix[4 + row], matrix[8 + row]) || 1;
  for (let i = 0; i < 3; i++) axis[i] = matrix[4 * i + row] / (flips ? -length : length);
}
