import { decodeText } from '../../support/decode-text.js';
import { inFile, missingChunk } from '../../support/errors.js';
import { Atlas, framesOn, invalid, pagesOf, type PackedAtlas } from '../../textures/atlas.js';
import { hasPath, pathToUrl, resolutionIn, resolveUrl, splitUrl } from '../store/address.js';
import type { AssetContext } from '../store/asset-type.js';
import { holdBestTexture } from './best-texture.js';
import { byResolution, endingsOf, withoutResolution, type Choice } from './choose-file.js';
import { firstOf } from '../store/first-of.js';
import { parseJson } from '../store/parse-json.js';
import { between, inParts, inTurns } from '../store/progress.js';

export interface AtlasOptions extends Choice {
  /** The first page's image, relative to the atlas, if `meta.image` is wrong. */
  image?: string | URL;
}

type AtlasRequest = AtlasOptions & { src: string };
/** `file` is the JSON that lists the page, and `base` is where that was found. */
type Page = ReturnType<typeof pagesOf>[number] & { file: string; base: string };

const MOST_FILES = 256;

/** Each resolution has a JSON file of its own, since its frames lie elsewhere. */
function versionsOf(src: string, choice: Choice): string[] {
  const [folder, name, query] = splitUrl(src);
  const suffixes = hasPath(src) ? endingsOf(choice).flatMap((ending) => /^@[\d.]+x/i.exec(ending) ?? []) : [];
  const names = [name, ...suffixes.map((suffix) => withoutResolution(name).replace(/(\.\w+)?$/, `${suffix}$&`))];
  return byResolution([...new Set(names)], choice).map((each) => folder + each + query);
}

/** An atlas may have all that a JSON effect may, such as comments. The parser for that loads only when it is needed. */
async function parseAtlas(bytes: Uint8Array): Promise<unknown> {
  try {
    return parseJson(bytes);
  } catch (error) {
    const text = decodeText(bytes);
    if (/^\s*(<|$)/.test(text) || !text.includes('{')) throw error;
    const { parseLooseJson } = await import('../../compiler/json/read/json-tree.js').catch(missingChunk('JSON reader'));
    return parseLooseJson(text);
  }
}

/** The pages of an atlas and of the files that it names. */
async function findPages(src: string, context: AssetContext): Promise<Page[]> {
  const files = new Set([src]);
  const seen = new Set<string>();
  const pages = [];
  for (const file of files) {
    if (seen.has(splitUrl(file).slice(0, 2).join(''))) continue;
    const { blob, url } = await context.fetch(file, between(0, 0.1, context.onProgress));
    const base = hasPath(url) ? url : resolveUrl('');
    for (const address of [file, url]) seen.add(splitUrl(address).slice(0, 2).join(''));
    try {
      const packed = (await parseAtlas(new Uint8Array(await blob.arrayBuffer()))) as PackedAtlas;
      pages.push(...pagesOf(packed).map((page) => ({ ...page, file, base })));
      for (const related of [packed.meta?.related_multi_packs ?? []].flat())
        files.add(resolveUrl(pathToUrl(String(related)), base));
      if (files.size > MOST_FILES) throw invalid(`the atlas has more than ${MOST_FILES} files`);
    } catch (error) {
      throw inFile(error, file);
    }
  }
  return pages;
}

export function loadAtlas(options: AtlasRequest, context: AssetContext): Promise<Atlas> {
  return firstOf(versionsOf(options.src, options), (src) => loadVersion(src, options, context));
}

async function loadVersion(src: string, options: AtlasRequest, context: AssetContext): Promise<Atlas> {
  const pages = await findPages(src, context);
  const resolution = resolutionIn(src) ?? (Number(pages[0].scale) || 1);
  // A page's name has its resolution already.
  const formats = endingsOf(options)
    .filter((ending) => (resolutionIn(ending) ?? resolutionIn(options.src) ?? 1) === (resolutionIn(src) ?? 1))
    .map(withoutResolution);
  const listeners = inParts(pages.length, between(0.1, 1, context.onProgress));
  const addresses = pages.map(({ image, base }, i) => resolveUrl((!i && options.image) || pathToUrl(image), base));
  const textures = await inTurns(addresses, context.concurrency, (address, i) =>
    holdBestTexture({ src: address, formats, gpu: options.gpu }, { ...context, onProgress: listeners[i] }),
  );
  const frames = pages.flatMap((page, i) => {
    try {
      const scale = textures[i].resolution / (resolutionIn(addresses[i]) ?? 1);
      const named = framesOn(textures[i], page, scale);
      return named.map(([name, frame]) => [name, { ...frame, resolution: scale * resolution }] as const);
    } catch (error) {
      throw inFile(error, page.file);
    }
  });
  return new Atlas(new Map(frames), textures, resolution);
}
