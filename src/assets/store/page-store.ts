import { sharedByBundles } from '../../support/shared-by-bundles.js';
import { AssetStore } from './asset-store.js';
import type { AssetType } from './asset-type.js';

/**
 * The page's one store, with these types in it. The loader and the elements both use it, so each finds what the other
 * has loaded. Types that are there already stay, since they may be the user's.
 */
export function pageStoreWith(...types: AssetType<unknown, never>[]): AssetStore {
  const store = sharedByBundles('asset store', () => new AssetStore());
  for (const type of types) if (!store.typeNamed(type.name)) store.register(type);
  return store;
}
