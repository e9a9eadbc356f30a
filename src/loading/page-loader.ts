import type { AssetType } from '../assets/asset-type.js';
import { Loader } from '../assets/loader.js';
import { atlas } from '../assets/types/atlas.js';
import { image, texture, textureFile } from '../assets/types/pictures.js';
import { sharedByBundles } from './bundles.js';
import { effect, model } from './effect-types.js';

/** The elements use it too, and so find what a script has loaded. */
export const loader = sharedByBundles('loader', () => new Loader());

/** Types that are there already stay, since they may be the user's. */
export function provide(types: AssetType[]): void {
  for (const type of types) if (!loader.hasType(type.name)) loader.register(type);
}

provide([image, textureFile, texture, atlas, model, effect] as AssetType[]);
