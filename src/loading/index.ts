import { DOCUMENT_TYPES } from '../assets/types/documents.js';
import { MEDIA_TYPES } from '../assets/types/media.js';
import { provide } from './page-loader.js';

export type { Asset, AssetContext, AssetOptions, AssetRequest, AssetType } from '../assets/asset-type.js';
export type { Atlas } from '../assets/atlas.js';
export { decodeTexture, type DecodedTexture } from '../assets/decode-texture.js';
export { detectFormats, type GpuFamily } from '../assets/gpu-families.js';
export type { Item, Loader, LoadError, LoadOptions } from '../assets/loader.js';
export type { Frame, Texture } from '../assets/texture.js';
export type { Sound } from '../assets/types/media.js';
export { NeutrinoError } from '../errors.js';
export type { LoadedEffect } from './effect-types.js';
export { loader } from './page-loader.js';

provide([...DOCUMENT_TYPES, ...MEDIA_TYPES]);
