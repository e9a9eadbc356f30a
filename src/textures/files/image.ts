import { missingChunk, NeutrinoError } from '../../support/errors.js';
import { grouped, LIMITS } from '../../support/limits.js';
import { startOf } from './file-start.js';
import { toBitmap } from '../texture.js';

/** Deflate packs no better than this. */
const BEST_DEFLATE = 1032;

export interface DecodedImage {
  bitmap: ImageBitmap;
  /** For an SVG file: the bitmap's pixels to one of the file's own. */
  scale?: number;
}

/**
 * Decodes a PNG, or any other image that the browser knows.
 * @param keepsSize Whether an SVG file is drawn at its own size, and not at one that stays sharp when it is enlarged.
 */
export async function decodeImage(bytes: Uint8Array, keepsSize?: boolean): Promise<DecodedImage> {
  checkSides(sidesIn(bytes));
  let bitmap: ImageBitmap;
  try {
    bitmap = await toBitmap(new Blob([bytes as BlobPart]));
  } catch (cause) {
    const { decodeOtherImage } = await import('./other-image.js').catch(missingChunk('image reader'));
    return decodeOtherImage(bytes, cause, keepsSize);
  }
  return { bitmap: withinLimit(bitmap) };
}

const badPng = (fault: string): Error => new NeutrinoError('texture-failed', `the PNG is ${fault}`);

/** What the header of a PNG, JPEG or GIF says. Browsers would allocate that, and some show half of a cut-off file. */
function sidesIn(bytes: Uint8Array): number[] {
  const start = startOf(bytes);
  const word = (at: number): number => 256 * bytes[at] + bytes[at + 1];
  const long = (at: number): number => 65536 * word(at) + word(at + 2);
  if (start.startsWith('GIF8')) return [6, 8].map((at) => bytes[at] + 256 * bytes[at + 1]);
  if (start.startsWith('\x89PNG')) {
    const sides = [long(16), long(20)];
    checkSides(sides);
    if ((sides[0] * sides[1] * bytes[24]) / 8 > BEST_DEFLATE * bytes.length)
      throw badPng(`damaged: ${bytes.length} bytes cannot hold ${sides.join(' × ')} pixels`);
    for (let at = 8; at + 8 <= bytes.length; at += 12 + long(at)) if (long(at + 4) === 0x49454e44) return sides;
    throw badPng('cut off');
  }
  for (let at = 2; start.startsWith('\xff\xd8') && bytes[at] === 0xff; at += 2 + word(at + 2)) {
    if (bytes[at + 1] >= 0xc0 && bytes[at + 1] <= 0xc3) return [word(at + 7), word(at + 5)];
  }
  return [];
}

function checkSides(sides: number[]): void {
  const limit = LIMITS.textureSide;
  if (Math.max(...sides) > limit)
    throw new NeutrinoError('limit', `${sides.join(' × ')} is over the limit of ${grouped(limit)} pixels a side`);
}

export function withinLimit(bitmap: ImageBitmap): ImageBitmap {
  const sides = [bitmap.width, bitmap.height];
  if (Math.max(...sides) > LIMITS.textureSide) bitmap.close();
  checkSides(sides);
  return bitmap;
}
