import { missingChunk } from './errors.js';
import { drawingIn } from './formats/spec/texture-name.js';

/** `ImageData`, in a way that a project with no DOM types can read. */
type Pixels = typeof globalThis extends { ImageData: { prototype: infer Image } } ? Image : never;

/** Draws a texture that a model calls `drawn:…`. All but emoji are white, so that a particle's colour tints them. */
export async function drawTexture(name: string): Promise<Pixels> {
  const drawing = drawingIn(name);
  if (typeof drawing !== 'string')
    return (await import('./assets/lettering.js').catch(missingChunk('text painter'))).drawText(drawing);
  return (await import('./presets/drawn-textures.js').catch(missingChunk('drawn textures'))).drawShape(drawing);
}
