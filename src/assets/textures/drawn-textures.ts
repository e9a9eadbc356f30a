import { drawingIn } from '../../plan/texture-name.js';
import { FORMULAS } from '../../textures/drawn/shapes.js';
import { Texture, toBitmap, wholeOf, type Frame } from '../../textures/texture.js';
import { drawTexture } from '../../textures/drawn/draw-texture.js';
import { SharedLoads } from '../store/shared-loads.js';

/** The textures that are drawn at run time, by name. */
export const drawings = new SharedLoads<string, Frame>(
  async (name) => {
    const drawing = drawingIn(name);
    const formula = typeof drawing === 'string' ? FORMULAS[drawing] : undefined;
    return wholeOf(new Texture({ bitmaps: [await toBitmap(await drawTexture(name))], isSmooth: true, formula }));
  },
  ({ texture }) => texture.close(),
);
