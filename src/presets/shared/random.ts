import type { Random, RandomColor } from '../../compiler/json/normal-types.js';

/** Each particle has a shade of its own, so that a single colour does not look flat. */
export const shades = (darker: number, lighter: number): RandomColor => [
  `darker($colors, ${darker})`,
  `lighter($colors, ${lighter})`,
];

/** Each particle takes one of these values or ranges. */
export const oneOf = (...choice: Random[]): Random => ({ choice });
