import type { PropertySpec, RandomColor } from '../../compiler/json/normal-types.js';

/** `colors`, and `color`, `color2` and so on, which each stand for one of them. */
export function palette(...colors: string[]): Record<string, PropertySpec> {
  const items = colors.map((_, i) => [`color${i ? i + 1 : ''}`, `$colors[${i}]`]);
  return { colors, ...(Object.fromEntries(items) as Record<string, string>) };
}

/** Each particle has a shade of its own, so that a single colour does not look flat. */
export const shades = (darker: number, lighter: number): RandomColor => [
  `darker($colors, ${darker})`,
  `lighter($colors, ${lighter})`,
];
