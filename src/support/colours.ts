// The ways to write a colour, on a tag and in a JSON effect alike.
import { describe } from './describe.js';
import { amountsOf, FACTOR, parseList, tidy } from './quantities.js';

/**
 * Red, green, blue and alpha from 0 to 1, or none for what is no colour. Three or four numbers count to 1, or to 255 if
 * any of the first three is above 1. All else is CSS, whose hex may lack its `#`.
 * @param parseCss A page asks its browser, and the compiler, which also runs in Node, a library.
 */
export function readColour(given: unknown, parseCss: (css: string) => number[] | undefined): number[] | undefined {
  const numbers = channelsIn(given);
  if (!numbers) {
    const text = Number.isInteger(given) ? (given as number).toString(16).padStart(6, '0') : tidy(describe(given));
    return parseCss(text.replace(/^(0x)?(?=([\da-f]{3,4}|([\da-f]{2}){3,4})$)/i, '#'));
  }
  const [red, green, blue, alpha = 1] = numbers;
  const top = Math.max(red, green, blue) > 1 ? 255 : 1;
  const colour = [red / top, green / top, blue / top, alpha > 1 ? alpha / top : alpha];
  return colour.every((part) => part >= 0 && part <= 1) ? colour : undefined;
}

/** The numbers of a colour that is written as three or four. */
export const channelsIn = (given: unknown): number[] | undefined =>
  parseList(given, (parts) => (parts.length === 3 || parts.length === 4 ? amountsOf(parts, FACTOR) : undefined));

/** As `#rrggbb`, or `#rrggbbaa` if it is not opaque. */
export function hexOf(colour: readonly number[]): string {
  const bytes = colour
    .slice(0, colour[3] < 1 ? 4 : 3)
    .map((part) => Math.round(255 * Math.min(Math.max(part || 0, 0), 1)));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
