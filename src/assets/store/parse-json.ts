import { decodeText, SAVE_AS_UTF8, UNREADABLE } from '../../support/decode-text.js';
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

/** For a file in which every letter counts. */
export function readable(text: string): string {
  if (text.includes(UNREADABLE)) throw new NeutrinoError('syntax', `the text ${SAVE_AS_UTF8}`);
  return text;
}
