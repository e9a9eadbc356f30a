import { channelsIn, hexOf, readColour } from '../../../support/colours.js';
import { hintFor, quoted } from '../read/nearest.js';
import { plainText } from '../read/pasted-text.js';
import { PAGE_COLOUR } from '../tint-syntax.js';
import { colorsNamed, parseHex } from 'culori/fn';

let parseFunction: ((css: string) => number[] | undefined) | undefined;

/** From now on, colours such as `rgb(…)` are read too. */
export function useColourFunctions(parse: typeof parseFunction): void {
  parseFunction = parse;
}

function parseCss(css: string): number[] | undefined {
  if (css.includes('(')) return parseFunction?.(css);
  const named =
    Object.hasOwn(colorsNamed, css) && colorsNamed[css as keyof typeof colorsNamed].toString(16).padStart(6, '0');
  const colour = parseHex(css === 'transparent' ? '0000' : named || css);
  return colour && [colour.r, colour.g, colour.b, colour.alpha ?? 1];
}

/** As `#rrggbb` or `#rrggbbaa`. Throws a `SyntaxError` that says what is wrong. */
export function toHex(text: string): string {
  const plain = plainText(text).toLowerCase();
  const colour = readColour(plain, parseCss);
  if (colour) return hexOf(colour);
  const numbers = channelsIn(plain);
  if (numbers) throw new SyntaxError(`${numbers.join(', ')} is no colour: its numbers go from 0 to 1, or to 255`);
  throw new SyntaxError(`${quoted(text)} is not a CSS colour${hintFor(plain, Object.keys(colorsNamed))}`);
}

/** In hex, or as it is if it depends on the page. */
export const readCssColour = (text: string): string => (PAGE_COLOUR.test(text) ? plainText(text) : toHex(text));
