// A user's effect has no plan until it has been read, and code that is asked for only then costs a round trip for each
// part. So what it will probably need is asked for at once. If a part fails, the step that needs it says so.
import { COLOUR_FUNCTION } from '../../support/colour-function.js';
import { isSharedYet } from '../../support/shared-by-bundles.js';
import { resolveUrl } from '../store/address.js';
import { fetchEarly } from '../store/early-fetch.js';
import { hasOwnTextures, type LoadRequest, type Source } from './effect-source.js';
import { EXTRAS, loadCompiler, loadMaskReader } from './lazy-code.js';
import { loadEngine } from './load-engine.js';

type Part = () => Promise<unknown>;

function prefetch(...parts: (Part | false | undefined)[]): void {
  for (const load of parts) if (load) load().catch(() => {});
}

const loadJsonReader: Part = () => import('../../compiler/json/read-spec.js');
const loadLooseJsonParser: Part = () => import('../../compiler/json/read/json-tree.js');

export function prefetchForJson(text: string = ''): void {
  const has = (words: string): boolean => new RegExp(`"(${words})"`).test(text);
  prefetch(
    ...[loadEngine, loadCompiler, loadJsonReader],
    /(^|[^:])\/[/*]|,\s*[\]}]|[“”]/.test(text) && loadLooseJsonParser,
    has('trail|onDeath|ribbon') && EXTRAS.subEmitters,
    has('links|line_linked|collide|cohesion') && EXTRAS.neighbours,
    has('spacing|ribbon') && EXTRAS.trails,
    has('ribbon') && EXTRAS.ribbons,
    has('links|line_linked|ribbon') && EXTRAS.segments,
    has('outline') && EXTRAS.outlines,
    has('source') && EXTRAS.source,
    has('texture') && (() => import('../../textures/drawn/shapes.js')),
    has('path|text|outline') && (() => import('../../textures/drawn/draw-texture.js')),
    has('type"\\s*:\\s*"(path|image|text)') && (() => import('../../compiler/json/build/shapes/shape-points.js')),
    has('type"\\s*:\\s*"(image|text)') && loadMaskReader,
    COLOUR_FUNCTION.test(text) && (() => import('../../compiler/json/validate/colour-functions.js')),
  );
}

/** Goes by the file's name, since its content has yet to come. */
export function prefetchForFile(url: string): void {
  const [path] = url.toLowerCase().split(/[?#]/);
  prefetch(loadEngine, loadCompiler);
  if (/\.compiled\b[^/]*\.json$/.test(path)) prefetch(() => import('../../compiler/compiled/read-compiled.js'));
  else if (/\.jsonc?$/.test(path)) prefetch(loadJsonReader, loadLooseJsonParser, EXTRAS.trails);
  else if (/\.[cm]?js$/.test(path)) prefetch(() => import('../../compiler/export/read-export.js'));
}

/** Asks for an effect's file, and the code that it will need, in the same round trip as the loader. */
export function giveHeadStart(source: Source, { base, signal }: LoadRequest): void {
  const { kind, value } = source.origin;
  const text = typeof value === 'string' ? value : '';
  if (kind === 'src') prefetchForFile(text);
  else if (/^\s*\{/.test(text)) prefetchForJson(text);
  // Once there is a store, it may have the file already.
  if (kind === 'src' && !isSharedYet('asset store')) fetchEarly(resolveUrl(text, base), source.crossOrigin, signal);
  prefetch(
    loadEngine,
    (kind === 'src' || hasOwnTextures(source) || /"url"|\.png/.test(text)) && (() => import('./file-readers.js')),
    Boolean(source.formats) && (() => import('../textures/choose-file.js')),
  );
}
