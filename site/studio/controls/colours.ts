import { FoldingGraph } from '../../../src/compiler/ir/graph.js';
import { darker, lighter } from '../../../src/compiler/json/build/look/colour-mixing.js';
import { parseColourFunction } from '../../../src/compiler/json/validate/colour-functions.js';
import { toHex, useColourFunctions } from '../../../src/compiler/json/validate/colours.js';
import { channelsOf } from '../../../src/compiler/json/build/declared.js';
import { PROPERTY, SHADE } from '../../../src/compiler/json/tint-syntax.js';
import type { Json, JsonObject } from '../json/value.js';

const UNKNOWN = '#ffffff';
/** Properties may name each other in a circle while they are being typed. */
const MOST_DEPTH = 16;

const hexOf = (channels: number[]): string =>
  `#${channels
    .slice(0, 3)
    .map((part) =>
      Math.round(255 * part)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

/** `share` of the way from one hex colour to another. */
export const mix = (from: string, to: string, share: number): string =>
  hexOf(channelsOf(from).map((part, i) => part * (1 - share) + channelsOf(to)[i] * share));

/** What a colour of the format comes to, for a swatch. It is always hex, so it is safe to put in a style. */
export function swatchOf(colour: Json | undefined, properties: JsonObject, depth = 0): string {
  if (Array.isArray(colour))
    return swatchOf(typeof colour[0] === 'number' ? JSON.stringify(colour) : colour[0], properties, depth + 1);
  if (typeof colour !== 'string' || depth > MOST_DEPTH) return UNKNOWN;
  const [, name, place = 0] = PROPERTY.exec(colour.trim()) ?? [];
  if (name) {
    const value = properties[name];
    const isList = Array.isArray(value) && typeof value[0] !== 'number';
    return swatchOf(isList ? value[Number(place) % value.length] : value, properties, depth + 1);
  }
  const [, shade, inner, amount, percent] = SHADE.exec(colour.trim()) ?? [];
  if (shade) {
    const share = Math.min(1, Number(amount) / (percent ? 100 : 1)) || 0;
    const graph = new FoldingGraph();
    const channels = channelsOf(swatchOf(inner, properties, depth + 1)).map((part) => graph.constant(part));
    return hexOf((shade === 'lighter' ? lighter : darker)(channels, graph.constant(share)).map(({ value }) => value));
  }
  try {
    return toHex(colour);
  } catch {
    return UNKNOWN;
  }
}

useColourFunctions(parseColourFunction);
