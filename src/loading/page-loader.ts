import type { AssetType } from '../assets/asset-type.js';
import { Loader } from '../assets/loader.js';
import { atlas } from '../assets/types/atlas.js';
import { image, texture, textureFile } from '../assets/types/pictures.js';
import { effect, model } from './effect-types.js';

const KEY = Symbol.for('neutrino-elements loader 1');

/** One for the page, whichever of the library's bundles comes first. So the elements find what a script has loaded. */
export const loader = ((globalThis as { [KEY]?: Loader })[KEY] ??= new Loader());

/** Types that are there already stay, since they may be the user's. */
export function provide(types: AssetType[]): void {
  for (const type of types) if (!loader.hasType(type.name)) loader.register(type);
}

provide([image, textureFile, texture, atlas, model, effect] as AssetType[]);
