import { SAVE_AS_UTF8 } from '../support/decode-text.js';
import { NeutrinoError } from '../support/errors.js';

const ADVICE = 'In the NeutrinoParticles editor, export the effect as JavaScript';
const SHADER_CODE = /gl_Position|gl_FragColor|#version \d|\bvoid\s+main\s*\(|@(vertex|compute)\b|SV_POSITION/i;

/** What a file is, and what to do about it, if it is a kind that people mistake for an effect. */
export function otherKindOf(text: string): string | undefined {
  const start = text.trimStart().slice(0, 200);
  if (!start) return 'the file is empty';
  if (start.startsWith('<'))
    return 'this is an HTML or XML page, not an effect. Servers often send one for a wrong address';
  // The editor's own files have the bytes B7 DE near their start, which reads as one of these.
  if (/^[^]{1,4}[·\uFFFD\u07f7][Þ\uFFFD]\n/.test(text))
    return `this is a project file of the editor (.nped or .npproj), not an export. ${ADVICE}`;
  if (/^([^\0]\0){4}|^(\0[^\0]){4}/.test(start)) return `this is UTF-16 with no byte-order mark, and ${SAVE_AS_UTF8}`;
  if ([...start].some((letter) => letter < '\t'))
    return `this is a binary file, not an effect. If it is a project file of the editor (.nped or .npproj): ${ADVICE}`;
  if (/\.qd\b|["']qd["']/.test(text)) return undefined;
  if (SHADER_CODE.test(text))
    return `this is shader code, such as the editor's GPU targets export, and holds no emitters to compile. ${ADVICE}`;
  if (/\bnamespace\s+Neutrino\b/.test(text)) return `this is an export for C# or C++. ${ADVICE}`;
  return undefined;
}

/** A better error for a file that could not be read as an export. */
export function asOtherKind(text: string, url?: string): NeutrinoError | undefined {
  const kind = otherKindOf(text);
  return kind ? new NeutrinoError('not-an-effect', kind, { url, line: 1, column: 1 }) : undefined;
}
