import { isSharedYet } from '../../support/shared-by-bundles.js';
import { resolveUrl } from '../store/address.js';
import { fetchEarly } from '../store/early-fetch.js';
import type { LoadedEffect, LoadRequest, Source } from './effect-source.js';
import { loadEffect } from './load-effect.js';
import { prefetchFor } from './prefetch.js';

/** As `loadEffect`, but the effect's file, and the code that it will need, come in the same round trip as the loader. */
export async function loadWithHeadStart(source: Source, request: LoadRequest): Promise<LoadedEffect> {
  const { origin, crossOrigin } = source;
  prefetchFor(source);
  // Once there is a store, it may have the file already.
  if (origin.kind === 'src' && !isSharedYet('asset store'))
    fetchEarly(resolveUrl(origin.value, request.base), crossOrigin, request.signal);
  return loadEffect(source, request);
}
