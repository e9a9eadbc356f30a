import type { PathSpec, PictureSpec } from '../../normal-types.js';

const SQUARE = 'M-1-1H1V1H-1Z';
const CONTOURS: Partial<Record<string, PathSpec>> = {
  circle: { path: 'M1 0A1 1 0 0 1-1 0A1 1 0 0 1 1 0Z', box: 2.083 },
  paper: { path: SQUARE, box: 2.273 },
  rectangle: { path: SQUARE, box: 2 },
};

/** The path that a texture's outline follows, if it has one. */
export const contourOf = (picture: PictureSpec): PathSpec | undefined =>
  typeof picture === 'string' ? CONTOURS[picture] : 'path' in picture ? picture : undefined;
