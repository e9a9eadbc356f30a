import { drawnShapeIn } from '../../plan/drawn-name.js';
import { missingChunk } from '../../support/errors.js';
import { FORMULAS } from '../../textures/drawn/basic-shapes.js';
import { drawShape } from '../../textures/drawn/draw-shape.js';
import { Texture, toBitmap, wholeOf, type Frame } from '../../textures/texture.js';
import { SharedLoads } from '../store/shared-loads.js';

/** The textures that are drawn at run time, by name. */
export const drawings = new SharedLoads<string, Frame>(
  async (name) => {
    const shape = drawnShapeIn(name);
    const image = await (shape
      ? drawShape(shape)
      : (await import('../../textures/drawn/draw-texture.js').catch(missingChunk('drawn textures'))).drawTexture(name));
    return wholeOf(new Texture({ bitmaps: [await toBitmap(image)], isSmooth: true, formula: FORMULAS[shape ?? ''] }));
  },
  ({ texture }) => texture.close(),
);
