import { isObject, kindOf, toJson } from '../support/arguments.js';
import { decodeText } from '../support/decode-text.js';
import { NeutrinoError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import type { EffectSpec } from './json/types.js';

/** A config of particles.js, of tsParticles or of a Pixi emitter. */
export type PeerConfig = { particles: object } | { interactivity: object } | { options: object } | { lifetime: object };

/** An effect as text or as bytes, a JSON effect as an object, or the constructor that an export defines. */
export type EffectSource =
  string | ArrayBuffer | ArrayBufferView | EffectSpec | PeerConfig | (new (...args: never[]) => unknown);

/** With the invisible letters and the code fence that come with pasted text. */
const SPACE_OR_COMMENT = /[\s\u200b-\u200f\u2060]+|[`~]{3,}\w*|\/\/.*|\/\*[^]*?\*\//y;

const isSpec = (source: EffectSource): source is EffectSpec | PeerConfig => isObject(source);

function afterComments(text: string): string {
  let start = (SPACE_OR_COMMENT.lastIndex = 0);
  while (SPACE_OR_COMMENT.test(text)) start = SPACE_OR_COMMENT.lastIndex;
  return text.slice(start);
}

/** No export starts with a bracket. */
export const isJson = (text: string): boolean => /^[{[]/.test(afterComments(text));

/** The parsed file, if it is a compiled effect. One that does not parse is left to the JSON reader, which says where. */
export function asCompiled(text: string): object | undefined {
  try {
    const json = text.includes('"compiled"') && (JSON.parse(afterComments(text)) as object);
    return json && 'compiled' in json ? json : undefined;
  } catch {
    return undefined;
  }
}

function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new NeutrinoError('limit', `the file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB for an effect`);
}

/** The text of an effect, however it was handed over or saved. */
export function readSource(source: EffectSource): string {
  if (typeof source === 'function') return readSource(`(${Function.prototype.toString.call(source)})`);
  if (typeof source === 'string') {
    checkFileSize(source.length);
    return source.replace(/^\uFEFF/, '');
  }
  if (isSpec(source)) return readSource(toJson(source));
  if (!ArrayBuffer.isView(source) && kindOf(source) !== 'ArrayBuffer') {
    const reason = "an effect's source must be text, bytes, a JSON effect or an export's constructor";
    throw new NeutrinoError('bad-argument', reason);
  }
  checkFileSize(source.byteLength);
  return decodeText(
    ArrayBuffer.isView(source)
      ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
      : new Uint8Array(source),
  );
}
