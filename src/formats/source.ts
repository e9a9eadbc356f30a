import { NeutrinoError } from '../errors.js';
import { LIMITS } from '../limits.js';

/** An export as text, as bytes, or as the constructor that it defines. */
export type EffectSource = string | ArrayBuffer | ArrayBufferView | (new (...args: never[]) => unknown);

function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new NeutrinoError('limit', `the file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB for an effect`);
}

/** The text of an effect, however it was handed over or saved. */
export function readSource(source: EffectSource): string {
  if (typeof source === 'function') return readSource(`(${Function.prototype.toString.call(source)})`);
  if (typeof source === 'string') {
    checkFileSize(source.length);
    return source;
  }
  if (!ArrayBuffer.isView(source) && !(source instanceof ArrayBuffer)) {
    throw new NeutrinoError('bad-argument', "an effect's source must be an export's text, bytes or constructor");
  }
  checkFileSize(source.byteLength);
  return decode(
    ArrayBuffer.isView(source)
      ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
      : new Uint8Array(source),
  );
}

function decode(bytes: Uint8Array): string {
  // An export starts with ASCII, so without a byte-order mark UTF-16 shows in where the zero byte is.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
