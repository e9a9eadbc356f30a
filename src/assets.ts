import { BYTES } from './assets/loader/choose-type.js';
import { Loader } from './assets/loader/loader.js';
import { pageStoreWith } from './assets/store/page-store.js';
import { TEXTURE_TYPES } from './assets/textures/texture-files.js';
import { DOCUMENT_TYPES } from './assets/loader/documents.js';
import { effect } from './assets/loader/effect.js';
import { MEDIA_TYPES } from './assets/loader/media.js';
import { model } from './assets/effects/effect-file.js';
import { image, texture } from './assets/loader/images.js';
import { sharedByBundles } from './support/shared-by-bundles.js';

export type { Asset, AssetContext, AssetOptions, AssetRequest, AssetType } from './assets/store/asset-type.js';
export type { CrossOrigin } from './assets/store/cross-origin.js';
export type { Atlas } from './textures/atlas.js';
export { decodeTexture, type DecodedTexture } from './textures/files/decode-texture.js';
export { detectFormats, type GpuFamily } from './textures/gpu-families.js';
export type { Item, Loader, LoadError, LoadOptions } from './assets/loader/loader.js';
export type { Frame, Texture } from './textures/texture.js';
export type { Sound } from './assets/loader/media.js';
export { NeutrinoError } from './support/errors.js';
export type { LoadedEffect } from './assets/effects/effect-source.js';

const store = pageStoreWith(BYTES, ...TEXTURE_TYPES, texture, model, image, effect, ...DOCUMENT_TYPES, ...MEDIA_TYPES);

export const loader = sharedByBundles('loader', () => new Loader(store));
