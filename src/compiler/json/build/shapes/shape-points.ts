import { svgPathProperties } from 'svg-path-properties';
import { NeutrinoError } from '../../../../support/errors.js';
import type { ShapePoints, SampledShape } from './shapes.js';
import { tidyPath } from './svg-path.js';
import type { ImageShape, TextShape } from '../../normal-types.js';

const POINTS_ON_A_PATH = 2048;

/** A picture's RGBA bytes, row by row. `grain` is how many of the original's pixels each stands for. */
export interface Mask {
  data: ArrayLike<number>;
  width: number;
  grain: number;
}

export type MaskReader = (shape: ImageShape | TextShape) => Promise<Mask>;

export async function pointsOf(shape: SampledShape, readMask: MaskReader): Promise<ShapePoints> {
  if (shape.type === 'path') return pointsOnPath(shape.d);
  const { data, width, grain } = await readMask(shape);
  const length = data.length / 4;
  const opaque = Array.from({ length }, (_, i) => i).filter((i) => data[4 * i + 3] >= 128);
  if (!opaque.length) throw new NeutrinoError('invalid', `the ${shape.type} has no opaque pixels to emit from`);
  const xs = opaque.map((i) => grain * ((i % width) + 0.5));
  const ys = opaque.map((i) => grain * (Math.floor(i / width) + 0.5));
  // An image keeps its margins, so that its particles line up with the image itself.
  const frame = shape.type === 'image' ? [grain * width, (grain * length) / width] : undefined;
  const rgbs = opaque.map((i) => data[4 * i] + 256 * data[4 * i + 1] + 65536 * data[4 * i + 2]);
  return { ...centred(xs, ys, grain, frame), colours: [rgbs, opaque.map((i) => data[4 * i + 3] / 255)] };
}

function pointsOnPath(data: string): ShapePoints {
  const path = new svgPathProperties(tidyPath(data));
  const total = path.getTotalLength();
  if (!(total > 0 && total < Infinity)) throw new NeutrinoError('invalid', 'the path has no length to emit from');
  const points = Array.from({ length: POINTS_ON_A_PATH }, (_, i) =>
    path.getPointAtLength((total * (i + 0.5)) / POINTS_ON_A_PATH),
  );
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return centred(xs, ys, 0);
}

function boundsOf(parts: number[], grain: number): [number, number] {
  return [parts.reduce((a, b) => Math.min(a, b)) - grain / 2, parts.reduce((a, b) => Math.max(a, b)) + grain / 2];
}

/** @param frame The width and height to centre the points in. By default their own bounds. */
function centred(xs: number[], ys: number[], grain: number, frame?: number[]): ShapePoints {
  const [[left, right], [top, bottom]] = [xs, ys].map((parts, i) => (frame ? [0, frame[i]] : boundsOf(parts, grain)));
  return {
    xs: xs.map((x) => x - (left + right) / 2),
    ys: ys.map((y) => y - (top + bottom) / 2),
    width: right - left,
    height: bottom - top,
    grain,
  };
}
