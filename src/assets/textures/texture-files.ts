import { missingChunk } from '../../support/errors.js';
import type { Atlas } from '../../textures/atlas.js';
import type { AssetType } from '../store/asset-type.js';
import type { AtlasOptions } from './load-atlas.js';
import { textureFile } from './texture-file.js';

const atlas: AssetType<Atlas, AtlasOptions> = {
  name: 'atlas',
  key: ({ src, image, formats, pixelRatio = globalThis.devicePixelRatio }) =>
    JSON.stringify([src, image, formats?.length ? [String(formats).match(/[^\s,]+/g), pixelRatio] : []]),
  async load(asset, context) {
    const { loadAtlas } = await import('./load-atlas.js').catch(missingChunk('atlas reader'));
    return loadAtlas(asset, context);
  },
};

export const TEXTURE_TYPES = [textureFile, atlas];
