import { tidy } from '../../support/quantities.js';

const CHANNELS = /^[\d\s.,%]+$/;
const BARE_HEX = /^[\da-f]{6}([\s,]|$)/i;

/** The colours of a list as people give it: an array, one colour, JSON, or text with commas or spaces between. */
export function coloursIn(given: unknown): unknown[] {
  if (given instanceof Set) return [...given];
  if (Array.isArray(given)) {
    // Numbers up to 255 are the channels of one colour, and greater ones are colours, such as 0xff8800.
    const isOne =
      given.length >= 3 && given.length <= 4 && given.every((part) => typeof part === 'number' && part <= 255);
    return isOne ? [given] : given;
  }
  if (typeof given !== 'string') return [given];
  const text = tidy(given);
  if (CHANNELS.test(text) && !BARE_HEX.test(text)) return [text];
  const items = [''];
  let depth = 0;
  for (const letter of text.replace(/^\[(.*)\]$/s, '$1').replace(/["'‘’“”]/g, '')) {
    depth += Number('(['.includes(letter)) - Number(')]'.includes(letter));
    if (!depth && /[\s,;]/.test(letter)) items.push('');
    else items[items.length - 1] += letter;
  }
  return items.filter(Boolean);
}
