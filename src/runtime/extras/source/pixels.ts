import { describe } from '../../../support/describe.js';
import { NeutrinoError } from '../../../support/errors.js';
import { checkVector } from '../instances/vector.js';

/** What particles are born on. An `ImageData` is one. Give a new object when the pixels change. */
export interface SourcePixels {
  /** Red, green, blue and alpha bytes, row by row from the top. */
  readonly data: ArrayLike<number>;
  readonly width: number;
  readonly height: number;
  /** Its width and height in the effect's space. By default one unit for each pixel. */
  readonly size?: ArrayLike<number>;
  /** Where its middle is from the effect's position. By default right there. */
  readonly offset?: ArrayLike<number>;
  /** @internal How far the effect has been carried for the sake of this picture. Particles that morph to it start from where they were. */
  readonly jump?: ArrayLike<number>;
}

export function checkPixels(pixels: SourcePixels): void {
  const { data, width, height, size, offset } = pixels;
  if (![width, height].every((side) => Number.isInteger(side) && side >= 0) || data?.length !== 4 * width * height) {
    const reason = `a source must have a width, a height and 4 bytes of data for each pixel, as an ImageData has, not ${describe(pixels)}`;
    throw new NeutrinoError('bad-argument', reason);
  }
  if (size) checkVector("source's size", size, 2);
  if (offset) checkVector("source's offset", offset, 2);
}
