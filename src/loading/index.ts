import type { AssetType } from '../assets/asset-type.js';
import { Loader } from '../assets/loader.js';
import { DOCUMENT_TYPES } from '../assets/types/documents.js';
import { MEDIA_TYPES } from '../assets/types/media.js';
import { image } from '../assets/types/pictures.js';
import { sharedByBundles } from './bundles.js';
import { effect } from './effect-types.js';
import { provide, store } from './page-store.js';

export type { Asset, AssetContext, AssetOptions, AssetRequest, AssetType } from '../assets/asset-type.js';
export type { Atlas } from '../assets/atlas.js';
export { decodeTexture, type DecodedTexture } from '../assets/decode-texture.js';
export { detectFormats, type GpuFamily } from '../assets/gpu-families.js';
export type { Item, Loader, LoadError, LoadOptions } from '../assets/loader.js';
export type { Frame, Texture } from '../assets/texture.js';
export type { Sound } from '../assets/types/media.js';
export { NeutrinoError } from '../errors.js';
export type { LoadedEffect } from './effect-types.js';

export const loader = sharedByBundles('loader', () => new Loader(store));

provide([image, effect, ...DOCUMENT_TYPES, ...MEDIA_TYPES] as AssetType[]);
