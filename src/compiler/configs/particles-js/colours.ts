import type { Setting } from '../setting.js';
import { oneOrChoice } from '../values.js';
import type { RandomColor } from '../../json/normal-types.js';
import { meanOf } from './groups.js';

const MOST_COLOURS = 256;

function readOne(given: Setting, fallback: string): string {
  const setting = given.unwrap('value', 'rgb', 'hsl');
  if (setting.type !== 'object') return setting.word(fallback) === 'random' ? 'random' : setting.colour(fallback);
  const parts = (keys: string): number[] => [...keys].map((key) => Math.max(0, meanOf(setting.get(key), 0)));
  if (setting.keys.includes('r')) return setting.colour(fallback, `rgb(${parts('rgb').join(' ')})`);
  if (setting.keys.includes('h')) return setting.colour(fallback, `hsl(${parts('hsl').join('% ').replace('%', '')}%)`);
  if (setting !== given) setting.fail('must be a colour, a list of them, { r, g, b } or { h, s, l }');
  return fallback;
}

/** One colour or a list, by itself or as the `value` of an object. */
export function readColour(setting: Setting, fallback: string): RandomColor {
  const value = setting.unwrap('value');
  const colours = value.items(MOST_COLOURS).map((item) => readOne(item, fallback));
  return colours.length ? oneOrChoice(colours) : fallback;
}
