import type { LoadedEffect, LoadRequest, Source } from './effect-source.js';
import { loadEffect } from './load-effect.js';
import { giveHeadStart } from './prefetch.js';

/** As `loadEffect`, for a host that can afford to carry the code for a head start. `play()` loads that on need. */
export async function loadWithHeadStart(source: Source, request: LoadRequest): Promise<LoadedEffect> {
  giveHeadStart(source, request);
  return loadEffect(source, request);
}
