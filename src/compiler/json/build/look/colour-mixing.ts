// Colours as red, green, blue and alpha.
import type { Expr } from '../../../ir/expr.js';
import { lerp, select, type Vec } from '../../../ir/geometry.js';

const cubed = (value: Expr): Expr => value.mul(value).mul(value);

/**
 * As light that burns brighter, not as paint with white in it: strong channels fill first, and green a little sooner, so
 * orange goes to yellow and blue to cyan.
 */
export function lighter([red, green, blue, alpha]: Vec, share: Expr): Vec {
  const saturation = red.max(green).max(blue).sub(red.min(green).min(blue));
  const lacks = [0.62, saturation.mul(-0.22).add(0.62), 0.62];
  const brightest = [red, green, blue].map((part, i) => cubed(part.subFrom(1)).mul(lacks[i]).subFrom(1));
  return [...lerp([red, green, blue], brightest, share), alpha];
}

/** Weak channels go first, so that it deepens and does not turn grey. */
export function darker([red, green, blue, alpha]: Vec, share: Expr): Vec {
  const deepest = [red, green, blue].map((part) => cubed(part).mul(0.8));
  return [...lerp([red, green, blue], deepest, share), alpha];
}

/** The pixel in another colour, with its alpha and a little of its light and shade; or, without one, as it is. */
export function recoloured(pixel: Vec, colour: Vec, hasColour: Expr): Vec {
  const light = pixel[0].mul(0.06).add(pixel[1].mul(0.12)).add(pixel[2].mul(0.02)).add(0.8);
  return select(hasColour, [...colour.slice(0, 3).map((part) => part.mul(light)), colour[3].mul(pixel[3])], pixel);
}
