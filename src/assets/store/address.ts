import { NeutrinoError } from '../../support/errors.js';

export const RESOLUTION = /@(\d*\.?\d+)x(?=\.|$)/i;

/** `base` is by default the page's or the worker's address. */
export function resolveUrl(
  url: string | URL,
  base: string | URL | undefined = globalThis.document?.baseURI ?? globalThis.location?.href,
): string {
  try {
    return new URL(url, base).href;
  } catch (cause) {
    const reason = `this is not a valid ${base ? '' : 'absolute '}address`;
    throw new NeutrinoError('fetch-failed', reason, { url: String(url), cause });
  }
}

/** A blob: or data: address has no folder and no file name. */
export const hasPath = (url: string): boolean => !/^(blob|data):/i.test(url);

/** An address in three parts, of which the middle is the file's name. */
export function splitUrl(url: string): [folder: string, name: string, query: string] {
  const end = hasPath(url) ? url.search(/[?#]|$/) : 0;
  const start = end && url.lastIndexOf('/', end - 1) + 1;
  return [url.slice(0, start), url.slice(start, end), url.slice(end)];
}

/** In lower case, with no dot. */
export const extensionOf = (url: string): string => /\.(\w+)$/.exec(splitUrl(url)[1])?.[1].toLowerCase() ?? '';

/** The 2 in `name@2x.png`. */
export function resolutionIn(url: string): number | undefined {
  return Number(RESOLUTION.exec(splitUrl(url)[1].replace('%40', '@'))?.[1]) || undefined;
}

/** A file path as a relative address. In a path, "#", "?" and "%" are just letters. */
export function pathToUrl(path: string): string {
  if (/^(https?|data|blob):/.test(path)) return path;
  const parts = path.split(/[\\/]/);
  return parts.map((part) => encodeURIComponent(part).replaceAll('%40', '@')).join('/');
}

/** The names that a texture goes by: whole, without its folders, and without its extension too. */
export function namesFor(name: string): string[] {
  const file = name.replace(/.*[\\/:]/, '');
  return [name, file, file.replace(/\.\w+$/, '')];
}
