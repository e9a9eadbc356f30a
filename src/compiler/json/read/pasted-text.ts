/** What chats and pages put into text, and nobody sees. */
export const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;

/** A word, a number or a formula with plain spaces and signs. */
export const plainText = (text: string): string =>
  text.replace(INVISIBLE, '').replace(/\s+/g, ' ').replaceAll('−', '-').replaceAll('×', '*').trim();

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const STRING = /"(?:[^"\\\r\n]|\\.)*"?/;
const SMART_STRING = /[“”„][^“”„"\r\n]*[“”"]/;
const MINUS = /[−–]/;
const BLANK = /[`~]{3,}\w*|[^\S \t\r\n]/;
const PARTS = new RegExp(
  [COMMENT, STRING, SMART_STRING, MINUS, BLANK, INVISIBLE].map(({ source }) => source).join('|'),
  'g',
);

/** JSON without what pasting has done to it between its strings. Every letter keeps its place, for the errors. */
export function plainJson(text: string): string {
  return text.replace(PARTS, (part) => {
    if (/^["/]/.test(part)) return part;
    if (SMART_STRING.test(part)) return `"${part.slice(1, -1)}"`;
    return MINUS.test(part) ? '-' : ' '.repeat(part.length);
  });
}
