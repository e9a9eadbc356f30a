import { inFile } from '../../support/errors.js';
import { reportError } from '../../support/report.js';
import { fetchFile } from '../store/fetch-file.js';
import type { OnProgress } from '../store/progress.js';
import { noiseOffers } from './effect-source.js';
import { EXTRAS } from './lazy-code.js';

const listeners = new Set<OnProgress>();
let volume: Promise<Int32Array> | undefined;

/** The page's one noise volume, made or fetched when an effect first needs it. */
export async function sharedNoise(onProgress: OnProgress): Promise<Int32Array> {
  const maker = await EXTRAS.noise();
  listeners.add(onProgress);
  volume ??= obtain(maker, (fraction) => listeners.forEach((listener) => listener(fraction)));
  return volume.finally(() => listeners.delete(onProgress));
}

async function obtain(
  { generateNoise, readNoiseFile }: Awaited<ReturnType<typeof EXTRAS.noise>>,
  onProgress: OnProgress,
): Promise<Int32Array> {
  const offer = [...noiseOffers].find(({ noiseSrc }) => noiseSrc);
  if (!offer) return generateNoise(onProgress);
  const src = String(offer.noiseSrc);
  try {
    const { blob } = await fetchFile(src, undefined, onProgress);
    return readNoiseFile(await blob.arrayBuffer());
  } catch (error) {
    reportError(offer, inFile(error, src));
    return generateNoise(onProgress);
  }
}
