import type { OnProgress } from '../src/assets/progress.js';
import { inFile } from '../src/errors.js';
import { generateNoise, readNoiseFile } from '../src/sim/noise.js';
import { reportError } from './report.js';

/** The stages in the page. The first with a `noiseSrc` supplies the noise for all. */
export const noiseOffers = new Set<Element & { noiseSrc?: string | null }>();

const listeners = new Set<OnProgress>();
let volume: Promise<Int32Array> | undefined;

/** The page's one noise volume, made or fetched when an effect first needs it. */
export function sharedNoise(onProgress: OnProgress): Promise<Int32Array> {
  listeners.add(onProgress);
  volume ??= obtain((fraction) => listeners.forEach((listener) => listener(fraction)));
  return volume.finally(() => listeners.delete(onProgress));
}

async function obtain(onProgress: OnProgress): Promise<Int32Array> {
  const stage = [...noiseOffers].find(({ noiseSrc }) => noiseSrc);
  if (!stage) return generateNoise(onProgress);
  const src = stage.noiseSrc!;
  try {
    const { fetchFile } = await import('../src/assets/fetch-file.js');
    const { blob } = await fetchFile(src, undefined, onProgress);
    return readNoiseFile(await blob.arrayBuffer());
  } catch (error) {
    reportError(stage, inFile(error, src));
    return generateNoise(onProgress);
  }
}
