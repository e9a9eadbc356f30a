import type { Property } from '../../compiler/ir/effect.js';
import { describe } from '../../support/describe.js';
import { NeutrinoError } from '../../support/errors.js';

/** What the simulation needs to know of a texture. */
export interface TextureShape {
  /** Width over height. */
  aspect: number;
  /** Whether a particle's colour leaves it as it is. */
  hasOwnColors?: boolean;
}

/** Red, green, blue and maybe alpha, from 0 to 1; or a texture's shape. */
export type ListItem = readonly number[] | TextureShape;

const byteOf = (part: number): number => Math.round(255 * Math.min(Math.max(part, 0), 1));

function numbersOfColour(item: ListItem): number[] | undefined {
  if (!Array.isArray(item) || item.length < 3 || item.length > 4 || !item.every(Number.isFinite)) return undefined;
  const [red, green, blue, alpha = 1] = item as number[];
  return [byteOf(red) + 256 * byteOf(green) + 65536 * byteOf(blue), alpha];
}

function numbersOfTexture(item: ListItem): number[] | undefined {
  const { aspect, hasOwnColors } = Object(item) as TextureShape;
  return aspect > 0 && aspect < Infinity ? [hasOwnColors ? -aspect : aspect] : undefined;
}

/** The list's length, and its items as the property holds them. */
export function numbersOfList({ name, list, initial }: Property, items: readonly ListItem[]): number[] {
  const isColours = list!.type === 'colors';
  const most = (initial.length - 1) / (isColours ? 2 : 1);
  const numbers = Array.isArray(items) ? items.map(isColours ? numbersOfColour : numbersOfTexture) : [undefined];
  if (numbers.length > most || numbers.includes(undefined)) {
    const what = isColours ? 'colours, each [red, green, blue] from 0 to 1' : 'textures, each { aspect, hasOwnColors }';
    throw new NeutrinoError('bad-argument', `property "${name}" takes up to ${most} ${what}, not ${describe(items)}`);
  }
  // Particles read the first place of an empty list: white, or a square.
  const empty = isColours ? [0xffffff, 1] : [1];
  return [numbers.length, ...(numbers.length ? (numbers as number[][]).flat() : empty)];
}
