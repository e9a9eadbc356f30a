import { legacyHookDecode } from '@exodus/bytes/encoding-browser.js';

/** UTF-8, or what a byte-order mark says. Bytes that cannot be read become `UNREADABLE`. */
export const decodeText = (bytes: Uint8Array): string => legacyHookDecode(bytes);

export const UNREADABLE = '\uFFFD';

export const SAVE_AS_UTF8 = 'has bytes that cannot be read; save the file as UTF-8';
