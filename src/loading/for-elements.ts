export { findTextures } from './effect-textures.js';
export { loader } from './page-loader.js';
