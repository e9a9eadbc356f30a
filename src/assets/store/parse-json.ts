import { decodeText, readable } from '../../support/decode-text.js';
import { messageOf, NeutrinoError } from '../../support/errors.js';
import { describeFile } from '../../textures/files/describe-file.js';

export function parseJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  try {
    return JSON.parse(readable(text));
  } catch (cause) {
    if (cause instanceof NeutrinoError && /^\s*[[{]/.test(text)) throw cause;
    const reason = /^\s*(<|$)/.test(text) ? describeFile(bytes) : messageOf(cause);
    throw new NeutrinoError('syntax', `this is not JSON: ${reason}`, { cause });
  }
}
