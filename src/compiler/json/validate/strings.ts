import { PLACES, placesIn } from '../../../support/places.js';
import { readCssColour } from './colours.js';
import { checkName, type Names } from './names.js';
import { quoted } from '../read/nearest.js';
import { plainText } from '../read/pasted-text.js';
import type { Schema } from './schema-parts.js';
import { DIRECTIONS } from '../build/shapes/shapes.js';
import { tidyPath } from '../build/shapes/svg-path.js';
import { readTint } from './tints.js';

const DEGREES = new Map(Object.entries({ up: 0, top: 0, right: 90, down: 180, bottom: 180, left: 270 }));

/** The word or the degrees, if the text is a word. Throws a `SyntaxError` for one that is no direction. */
export function directionIn(text: string): string | number | undefined {
  const word = plainText(text).toLowerCase();
  if (!/^[a-z][a-z -]*$/.test(word)) return undefined;
  if (DIRECTIONS.includes(word) || DEGREES.has(word)) return DEGREES.get(word) ?? word;
  throw new SyntaxError(
    `${quoted(text)} is no direction; give degrees (0 is up, 90 right, 180 down), or one of ${DIRECTIONS.join(', ')}`,
  );
}

/** Checks a string of a format, and returns it as the builder takes it. Throws a `SyntaxError` that says what is wrong. */
export function readString(text: string, format: Schema['format'], names: Names): string {
  switch (format) {
    case 'tint-over-life':
      return readTint(text, 'curve', names);
    case 'tint':
      return readTint(text, 'particle', names);
    case 'color': {
      const colour = readTint(text, 'property', names);
      if (/^#.{8}$/.test(colour))
        throw new SyntaxError('a colour property is opaque; use a number property in "alpha"');
      return colour;
    }
    case 'css-color':
      return readCssColour(text);
    case 'texture-property':
    case 'places-property': {
      const [known, kind] =
        format === 'places-property'
          ? [names.places, 'places']
          : [[...names.texts, ...names.textureLists], 'text or texture'];
      checkName(plainText(text).replace(/^\$/, ''), known, kind);
      return plainText(text).replace(/^\$?/, '$$');
    }
    case 'places':
      if (!placesIn(text)) throw new SyntaxError(`must be ${PLACES}`);
      return text;
    case 'svg-path':
      try {
        tidyPath(plainText(text));
      } catch (cause) {
        throw new SyntaxError(`${quoted(text)} is not SVG path data: ${(cause as Error).message}`, { cause });
      }
      return plainText(text);
    default:
      return text;
  }
}
