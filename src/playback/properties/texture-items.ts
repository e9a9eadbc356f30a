// The items of a text or textures property, as people give them.
import type { TextureItem } from '../../plan/properties.js';
import { IMAGE_ADDRESS } from '../../plan/texture-name.js';
import { describe } from '../../support/describe.js';
import { SHADERS } from '../../textures/drawn/shapes.js';
import { splitText } from '../../textures/drawn/split-text.js';

const NAMES = new Map<string, string>([
  ...Object.keys(SHADERS).map((name) => [name, name] as const),
  ['square', 'paper'],
]);
const PATH_START = /^\s*[Mm]\s*([-+.\d]|$)/;
const PATH_WORD = /^[mlhvcsqtaze\d.+-]+$/i;

/** Path data has spaces and commas of its own, so it runs on to the next name, semicolon or bar. */
function wordsIn(text: string): string[] {
  const words: string[] = [];
  let isInPath = false;
  for (const word of text.match(/data:\S+|[;|]|[^\s,;|]+/g) ?? []) {
    isInPath &&= PATH_WORD.test(word);
    if (isInPath) words[words.length - 1] += ` ${word}`;
    else if (!/^[;|]$/.test(word)) words.push(word);
    isInPath ||= PATH_START.test(word) && PATH_WORD.test(word);
  }
  return words;
}

function listIn(text: string): unknown[] {
  try {
    if (text.trim().startsWith('[')) return JSON.parse(text) as unknown[];
  } catch {
    return wordsIn(text.replace(/[[\]'"]/g, ' '));
  }
  return wordsIn(text);
}

function itemsOfOne(given: unknown, warn: (problem: string) => void): TextureItem[] {
  if (given instanceof URL) return [{ url: given.href }];
  const { text, path, url } = Object(given) as Record<string, unknown>;
  if (typeof text === 'string' || typeof path === 'string') return [given as TextureItem];
  if (url) return [{ url: describe(url) }];
  if (typeof given === 'string') {
    const name = NAMES.get(given.trim().toLowerCase());
    if (name) return [name];
    if (PATH_START.test(given) && PATH_WORD.test(given.replace(/[\s,]/g, ''))) return [{ path: given }];
    if (IMAGE_ADDRESS.test(given)) return [{ url: given }];
    if (!/^[a-z -]*$/i.test(given)) return textItemsIn(given);
  }
  warn(`"${describe(given)}" is no shape; give emoji, SVG path data, an image, or ${[...NAMES.keys()].join(', ')}`);
  return [];
}

export const textItemsIn = (text: string): TextureItem[] => splitText(text).map((piece) => ({ text: piece }));

export function textureItemsIn(given: string | readonly unknown[], warn: (problem: string) => void): TextureItem[] {
  return (typeof given === 'string' ? listIn(given) : given).flatMap((each) => itemsOfOne(each, warn));
}
