// The built-in shapes that most effects use, which take few bytes, and what all shapes are made of.
import type { RoundFormula } from '../texture.js';

/** The alpha at a point, and the brightness if it is not white. x and y run from -1 to 1, with y down. */
export type Shader = (x: number, y: number, radius: number) => number | [alpha: number, brightness: number];

export const SIDE = 128;

export const PIXEL = 2 / SIDE;

export const clamp = (value: number): number => Math.min(Math.max(value, 0), 1);

export const smooth = (value: number): number => clamp(value) ** 2 * (3 - 2 * clamp(value));

/** A crisp edge, for how far inside it a point lies. */
export const inside = (depth: number): number => clamp(depth / PIXEL + 0.5);

export const BASIC_SHADERS: Record<string, Shader> = {
  dot: (_x, _y, radius) => smooth(1 - radius),
  circle: (_x, _y, radius) => inside(0.96 - radius),
  spark: (_x, _y, radius) => clamp(smooth((0.5 - radius) / 0.3) + 0.55 * clamp(1 - radius) ** 2),
  orb: (_x, _y, radius) => (radius < 0.85 ? 0.04 + 0.66 * (radius / 0.85) ** 9 : 0.7 * clamp((1 - radius) / 0.15) ** 3),
  rectangle: () => 1,
  paper: (x, y) => inside(0.88 - Math.max(Math.abs(x), Math.abs(y))),
};

/**
 * The round ones of `BASIC_SHADERS` again, for the GPU. A shape that is only a few pixels wide would flicker, so for `dot` and `spark` `blur.x` fades
 * it to its mean, as its mip levels do, and `blur.y` softens it. The numbers are fitted to those levels.
 */
export const FORMULAS: Partial<Record<string, RoundFormula>> = {
  dot: {
    blur: 'clamp(1.3 * pixel - 0.3, 0.0, 1.0), 0, 0',
    alpha: 'mix(1.0 - smoothstep(0.0, 1.0, radius), 0.236, blur.x)',
  },
  // A small disc covers each pixel as a cone of the same volume does, so it is round and equally bright wherever it lies.
  circle: {
    grown: 'sides.x + sides.y < min(16.0, 2.2 * side) ? max(side + 1.0, 2.0) / side : 1.0',
    blur: `grown > 1.0 ? vec3(sqrt(max(0.23 * side * side - 0.083, 0.25)) + 0.5, grown / pixel, min(0.69 * side * side, 1.0))
      : vec3(vec2(0.96, 1) / max(1.6 * pixel, 0.022) + vec2(0.54, 0), 1)`,
    alpha: 'clamp(blur.x - blur.y * radius, 0.0, 1.0) * blur.z',
  },
  spark: {
    blur: 'clamp(1.9 * pixel - 0.9, 0.0, 1.0), 1.0 / (1.0 + 1.4 * pixel * pixel), 0',
    alpha: `mix(blur.y * blur.y * min(1.0 - smoothstep(0.2, 0.5, radius * blur.y)
      + 0.55 * max(1.0 - radius * blur.y, 0.0) * (1.0 - radius * blur.y), 1.0), 0.151, blur.x)`,
  },
};
