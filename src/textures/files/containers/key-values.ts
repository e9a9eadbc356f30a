import { RED, RED_GREEN, type PixelFormat } from '../pixel-formats.js';
import { damaged, type FileView, type Header } from './container.js';

export const padded = (length: number): number => 4 * Math.ceil(length / 4);

/** One or two channels are nearly always a picture in grey, which a GPU would show in red and green. */
const USUAL_SWIZZLES = new Map([
  [RED, 'rrr1'],
  [RED_GREEN, 'rrrg'],
]);

/** The start of each value, by its key in lower case. */
function keyValuesIn(file: FileView, start: number, length: number): Map<string, string> {
  file.slice(start, length);
  const values = new Map<string, string>();
  for (let at = start; at + 4 <= start + length; at += 4 + padded(file.uint(at))) {
    const [key, value = ''] = file.text(at + 4, Math.min(file.uint(at), 32, start + length - at - 4)).split('\0');
    values.set(key.toLowerCase(), value);
  }
  return values;
}

/** What the metadata of a KTX or KTX2 file says of the order of its rows, columns and channels. */
export function arrangementOf(
  format: PixelFormat,
  file: FileView,
  start: number,
  length: number,
): Pick<Header, 'isFlipped' | 'isMirrored' | 'swizzle'> {
  const values = keyValuesIn(file, start, length);
  const orientation = values.get('ktxorientation') ?? '';
  const swizzle = values.get('ktxswizzle') ?? USUAL_SWIZZLES.get(format) ?? 'rgba';
  if (!/^[rgba01]{4}$/.test(swizzle)) throw damaged(`its KTXswizzle is ${JSON.stringify(swizzle)}`);
  const changesNothing = swizzle === 'rgba' || (swizzle === 'rgb1' && !format.hasAlpha);
  return {
    isFlipped: /^.u|T=u/.test(orientation),
    isMirrored: /^l|S=l/.test(orientation),
    swizzle: changesNothing ? undefined : swizzle,
  };
}
