// A colour as an effect writes it: CSS, a property, or a shade of either.
import { readCssColour } from './colours.js';
import { checkName, type Names } from './names.js';
import { quoted } from '../read/nearest.js';
import { plainText } from '../read/pasted-text.js';
import { PROPERTY, RECOLOUR, SHADE } from '../tint-syntax.js';

/** Only this many colour properties may follow others, which bounds how long a chain of them can be. */
const MOST_FOLLOWING = 32;

/** Which words a colour may hold where it stands. */
export type TintPlace = 'property' | 'particle' | 'curve';

/** Returns the colour in its normal form. Throws a `SyntaxError` that says what is wrong. */
export function readTint(given: string, place: TintPlace, names: Names): string {
  const text = plainText(given);
  if (place === 'curve' && text === 'own') return text;
  if (place !== 'property' && text.toLowerCase() === 'source') return 'source';

  if (place === 'particle' && text.toLowerCase() === 'random') return 'random';

  const [, shade, inner, amount, percent] = SHADE.exec(text) ?? [];
  if (shade) {
    if (SHADE.test(plainText(inner).replace(SHADE, '$2'))) throw new SyntaxError('shades may be nested two deep');
    const share = Number(amount) / (percent ? 100 : 1);
    if (!(share <= 1)) throw new SyntaxError(`${shade}() takes a share from 0 to 1, not ${amount}${percent}`);
    return `${shade}(${readTint(inner, place, names)}, ${Number(share.toFixed(6))})`;
  }
  if (/^(lighter|darker)\s*\(/.test(text))
    throw new SyntaxError(`${quoted(text)} needs a colour and a share, as in "lighter($color, 0.5)"`);

  const [, list] = RECOLOUR.exec(text) ?? [];
  if (list && place !== 'property') {
    checkName(list, names.colourLists, 'colour list');
    return `recolor($${list})`;
  }
  return text.startsWith('$') ? readProperty(text, place, names) : readCssColour(given);
}

function readProperty(text: string, place: TintPlace, { colours, colourLists }: Names): string {
  if (place === 'property' && colours.length >= MOST_FOLLOWING)
    throw new SyntaxError(`only the first ${MOST_FOLLOWING} colour properties may follow others`);
  const [, name = text.slice(1), item] = PROPERTY.exec(text) ?? [];
  if (item !== undefined) {
    checkName(name, colourLists, 'colour list');
    return `$${name}[${Number(item)}]`;
  }
  checkName(name, [...colours, ...colourLists], place === 'property' ? 'earlier colour' : 'colour');
  return `$${name}`;
}
