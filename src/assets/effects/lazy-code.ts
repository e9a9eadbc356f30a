// The parts of the library that load with the first effect that needs them.
import type { SpecReader } from '../../compiler/json/validate/colour-spaces.js';
import { findPresetFile, USES_OPTIONAL_PARTS } from '../../presets/files.js';
import { missingChunk } from '../../support/errors.js';

const lazily =
  <Module>(part: string, load: () => Promise<Module>) =>
  (): Promise<Module> =>
    load().catch(missingChunk(part));

export const loadEngine = lazily('engine', () => import('../../runtime/sim/compile-model.js'));
const loadOptionalParts = lazily('engine', () => import('../../runtime/extras/optional-parts.js'));
export const loadNoiseMaker = lazily('noise', () => import('../../runtime/extras/noise.js'));
export const loadPresets = lazily('presets', () => import('../../presets/index.js'));
const loadSpecReader = lazily('JSON reader', () => import('../../compiler/json/read-spec.js'));
export const loadExportReader = lazily('export reader', () => import('../../compiler/export/read-export.js'));
export const loadCompiledReader = lazily(
  'reader of compiled effects',
  () => import('../../compiler/compiled/read-compiled.js'),
);
export const loadMaskReader = lazily('shape reader', () => import('./mask.js'));
export const loadDrawnTextures = lazily('drawn textures', () => import('../textures/drawn-textures.js'));
const loadColourSpaces = lazily('colour spaces', () => import('../../compiler/json/validate/colour-spaces.js'));
const loadShapeSampler = lazily('shape reader', () => import('../../compiler/json/build/shapes/shape-points.js'));

export async function loadSpecReaderFor(text: string): Promise<SpecReader> {
  return /(hwb|lab|lch|color)\(/i.test(text) ? (await loadColourSpaces()).readerWithColourSpaces() : loadSpecReader();
}

// Code that is asked for only when its turn comes costs a round trip for each part. So all that an effect will probably
// need is asked for at once. If a part fails, the step that needs it says so.

type Part = () => Promise<unknown>;

export function prefetch(...parts: (Part | false | undefined)[]): void {
  for (const load of parts) if (load) load().catch(() => {});
}

export const prefetchForPreset = (name: string): void =>
  prefetch(findPresetFile(name), loadDrawnTextures, USES_OPTIONAL_PARTS.test(name) && loadOptionalParts);

export function prefetchForJson(text: string): void {
  const hasShape = (types: string): boolean => new RegExp(`"type"\\s*:\\s*"(${types})"`).test(text);
  prefetch(
    loadDrawnTextures,
    /"(links|line_linked|ribbon|collide|cohesion|source)"/.test(text) && loadOptionalParts,
    hasShape('path|image|text') && loadShapeSampler,
    hasShape('image|text') && loadMaskReader,
  );
}

/** Goes by the file's name, since its content has yet to come. */
export function prefetchForFile(url: string): void {
  const [path] = url.toLowerCase().split(/[?#]/);
  prefetch(loadEngine);
  if (/\.compiled\b[^/]*\.json$/.test(path)) prefetch(loadCompiledReader, loadNoiseMaker);
  else if (/\.jsonc?$/.test(path)) prefetch(loadSpecReader, loadDrawnTextures);
  else if (/\.[cm]?js$/.test(path)) prefetch(loadExportReader, loadNoiseMaker);
}
