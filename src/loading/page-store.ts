import { AssetStore } from '../assets/asset-store.js';
import type { AssetType } from '../assets/asset-type.js';
import { atlas } from '../assets/types/atlas.js';
import { texture, textureFile } from '../assets/types/pictures.js';
import { sharedByBundles } from './bundles.js';
import { model } from './effect-types.js';

/** The loader and the elements both use it, so each finds what the other has loaded. */
export const store = sharedByBundles('store', () => new AssetStore());

/** Types that are there already stay, since they may be the user's. */
export function provide(types: AssetType[]): void {
  for (const type of types) if (!store.hasType(type.name)) store.register(type);
}

provide([textureFile, texture, atlas, model] as AssetType[]);
