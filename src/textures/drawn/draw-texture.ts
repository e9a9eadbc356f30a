import { drawingIn, outlineSide } from '../../plan/texture-name.js';
import { drawShape } from './draw-shape.js';
import { drawPath } from './path.js';
import { drawText } from './text.js';

/** `ImageData`, in a way that a project with no DOM types can read. */
type Pixels = typeof globalThis extends { ImageData: { prototype: infer Image } } ? Image : never;

/** Draws a texture that a model calls `drawn:…`. All but emoji are white, so that a particle's colour tints them. */
export async function drawTexture(name: string): Promise<Pixels> {
  const drawing = drawingIn(name);
  if (typeof drawing === 'string') return drawShape(drawing);
  if (!('path' in drawing)) return drawText(drawing);
  const { stroke } = drawing;
  if (!stroke) return drawPath(drawing);
  // The thinner the line, the larger the particle.
  const pixels = stroke < 0.01 ? 512 : stroke < 0.1 ? 256 : 128;
  return drawPath(drawing, pixels, { width: stroke, side: outlineSide(stroke) });
}
