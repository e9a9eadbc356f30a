// A point is cheaper to draw than a quad, but gives the same picture only for an upright square.
import { Channel } from '../../plan/layouts.js';
import type { Camera, Size } from '../camera.js';
import type { Draw } from './draw-plan.js';
import { StyleChannel, type Layout } from './layout.js';
import type { Sampling } from './sampling.js';

/** A canvas has whole pixels, so its two axes are never scaled quite alike. */
const TOLERANCE = 0.004;

export function mayBePoints({ words, folded }: Layout, { kind, isCropped }: Sampling): boolean {
  const looksUpright = kind === 'formula' || (kind === 'whole' && !isCropped && folded[Channel.Rotation] === 0);
  const isCentred = folded[Channel.OriginX] === 0.5 && folded[Channel.OriginY] === 0.5;
  const facesCamera = folded[StyleChannel.FacesCamera] === 1;
  return looksUpright && isCentred && facesCamera && words[Channel.Width] === words[Channel.Height];
}

/** Pixels per unit of size. NaN unless the camera shows a square that faces it as an upright square, at any depth. */
export function evenZoom(toClip: Float32Array, camera: Pick<Camera, 'right' | 'up'>, pixels: Size): number {
  const across = pixels.width * along(toClip, 0, camera.right),
    down = pixels.height * along(toClip, 1, camera.up);
  const skew = Math.abs(along(toClip, 1, camera.right)) + Math.abs(along(toClip, 0, camera.up));
  const isFlat = !toClip[3] && !toClip[7] && !toClip[11] && toClip[15] === 1;
  return isFlat && !skew && Math.abs(across - down) < TOLERANCE * across ? across / 2 : NaN;
}

/** Texels per unit of size along the denser axis, if all of a draw's sprites have one size and face the camera. Else NaN. */
export function commonDensity({ layout: { words, folded }, constants, first: { frame } }: Draw): number {
  const isCommon = words[Channel.Width] < 0 && words[Channel.Height] < 0 && folded[StyleChannel.FacesCamera] === 1;
  if (!isCommon) return NaN;
  return Math.max(Math.abs(frame.width / constants[Channel.Width]), Math.abs(frame.height / constants[Channel.Height]));
}

/** The side of a draw's largest sprite. Infinity unless all are squares. */
export function largestSquare(draw: Draw, records: Float32Array): number {
  const { layout, constants, start, count } = draw;
  const word = layout.words[Channel.Width];
  let largest = word < 0 ? constants[Channel.Width] : 0;
  if (word < 0 && !(largest >= 0 && largest === constants[Channel.Height])) return Infinity;
  for (let at = start + word, left = word < 0 ? 0 : count; left > 0; left--, at += layout.recordSize) {
    // A negative size flips the picture.
    if (!(records[at] >= 0)) return Infinity;
    if (records[at] > largest) largest = records[at];
  }
  return largest;
}

function along(matrix: Float32Array, row: number, axis: Float64Array): number {
  return matrix[row] * axis[0] + matrix[4 + row] * axis[1] + matrix[8 + row] * axis[2];
}
