import { mat4 } from 'gl-matrix';
import type { NeutrinoStage } from 'neutrino-elements';

/** Degrees around the vertical, and above the ground. */
export type Angles = [around: number, above: number];

/** How far the eye is from the effect, in heights of the stage. */
const DISTANCE = 2;

/** A camera that goes round a point of the stage. At no angle, it shows the plane z = 0 as a flat stage does. */
export function orbitCamera(stage: HTMLElement, [across, down]: number[], angles: Angles): NeutrinoStage['camera'] {
  const { clientWidth: width, clientHeight: height } = stage;
  const [x, y, distance] = [across * width, down * height, DISTANCE * height];
  const [around, above] = angles.map((degrees) => (degrees * Math.PI) / 180);
  const level = distance * Math.cos(above);
  const eye = [x - level * Math.sin(around), y - distance * Math.sin(above), -level * Math.cos(around)];
  const near = 0.05;
  return {
    view: mat4.lookAt([], eye, [x, y, 0], [0, -1, 0]),
    projection: mat4.frustum([], -x * near, (width - x) * near, (y - height) * near, y * near, distance * near, 1e5),
  };
}
