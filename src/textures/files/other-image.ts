import { decodeText } from '../../support/decode-text.js';
import { NeutrinoError } from '../../support/errors.js';
import { describeFile } from './describe-file.js';
import { drawSvg, readSvg } from './svg.js';

/** For a file that `createImageBitmap` has refused for that `cause`: draws it if it is SVG, and else says what it is. */
export async function decodeOtherImage(
  bytes: Uint8Array,
  cause: unknown,
  keepsSize: boolean = false,
): ReturnType<typeof drawSvg> {
  const svg = readSvg(decodeText(bytes));
  if (svg) return drawSvg(svg, keepsSize);
  if (typeof createImageBitmap === 'undefined')
    throw new NeutrinoError('unsupported', `only a browser can decode images (${describeFile(bytes)})`);
  const reason = `this is not an image that the browser can decode: ${describeFile(bytes)}`;
  throw new NeutrinoError('texture-failed', reason, { cause });
}
