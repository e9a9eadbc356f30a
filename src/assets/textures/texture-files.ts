// What an effect with image files needs, as one lazy part.
import { atlas } from './atlas-file.js';
import { textureFile } from './texture-file.js';

export { findTextures } from './effect-textures.js';

export const TEXTURE_TYPES = [textureFile, atlas];
