import { quoted } from '../read/nearest.js';
import { plainText } from '../read/pasted-text.js';

const ACROSS = new Map(Object.entries({ left: '0%', right: '100%' }));
const DOWN = new Map(Object.entries({ top: '0%', bottom: '100%' }));
const MIDDLE = /^(center|centre|middle)$/;

/** A measure or a name, but no sign by itself, as a formula with spaces has. */
const PART = /^[+–-]?(?!0\d)[\d.$][^()]*[^*/+-]$|^[+–-]?\d$/;

/** No point is typed this long, and the patterns here would be slow on it. */
const LONGEST = 200;

const isKeyword = (word: string): boolean => ACROSS.has(word) || DOWN.has(word) || MIDDLE.test(word);

function placeOf(words: string[], given: string): string[] {
  const [first, second = 'center'] = words;
  const [x, y] = DOWN.has(first) || ACROSS.has(second) ? [second, first] : [first, second];
  return [ACROSS.get(x) ?? x, DOWN.get(y) ?? y].map((part) => {
    if (MIDDLE.test(part)) return '50%';
    if (part.endsWith('%')) return part;
    throw new SyntaxError(`${quoted(given)} is no place; give one as in "left top" or "25% bottom", or [x, y]`);
  });
}

/**
 * The x and y in text such as `10px 20px` or `left top`. None if it is not a point. Throws a `SyntaxError`.
 * @param isOnStage Whether the key takes places on the stage.
 * @param mayBeOne Whether the key also takes one number.
 */
export function pointIn(given: string, isOnStage: boolean, mayBeOne: boolean): string[] | undefined {
  if (given.length > LONGEST) return undefined;
  const text = plainText(given)
    .replace(/^[[(]([^()]*[,; ][^()]*)[\])]$/, '$1')
    .trim();
  const words = text.toLowerCase().split(/[, -]+(?=[a-z])|[, ]+/);
  if (words.length <= 2 && words.some(isKeyword)) {
    if (isOnStage) return placeOf(words, given);
    if (!mayBeOne && words.every((word) => MIDDLE.test(word))) return ['0', '0'];
    throw new SyntaxError(
      `takes no places on the stage such as ${quoted(given)}; give [x, y], as in ["-$width / 2", 0]`,
    );
  }
  if (mayBeOne && /^[+–-]?\d+,\d[^,; *]*$/.test(text))
    throw new SyntaxError(
      `${quoted(given)} may be one number or two; write ${text.replace(',', '.')} or [${text.replace(',', ', ')}]`,
    );
  // "$a -1" is a formula.
  if (mayBeOne && /^[^,; ]+ [+–-]/.test(text) && text.includes('$')) return undefined;
  // Where one number would do, a comma between digits is its decimal mark.
  return [/ ?; ?|, /, ' ', mayBeOne ? /(?<!\d),|,(?!\d)/ : ',']
    .map((mark) => text.split(mark))
    .find((parts) => (parts.length === 2 || parts.length === 3) && parts.every((part) => PART.test(part)));
}
