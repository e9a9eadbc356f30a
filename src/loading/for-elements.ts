export { findTextures } from './effect-textures.js';
export { store } from './page-store.js';
