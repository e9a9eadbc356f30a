import { ROOT } from '../../shared/root.js';
import { ADDRESS_KEYS } from '../controls/schema.js';
import type { Project } from './project.js';

/** What relative addresses start from. Stored links count on this folder. */
const BASE = `${ROOT}demo/`;

/** A copy of an effect with each address changed. It must be in its normal form, where no address stands alone. */
export const mapUrls = <Spec>(spec: Spec, change: (url: string) => string): Spec =>
  JSON.parse(JSON.stringify(spec), (key, value: unknown) => (isUrl(key, value) ? change(value) : value)) as Spec;

/** A colour property may be called `url` too, and one map is built in. */
const isUrl = (key: string, value: unknown): value is string =>
  ADDRESS_KEYS.has(key) &&
  typeof value === 'string' &&
  !/^#[\da-f]{6,8}$/.test(value) &&
  !(key === 'map' && value === 'earth');

export function urlsIn(spec: unknown): string[] {
  const urls: string[] = [];
  mapUrls(spec, (url) => (urls.push(url), url));
  return urls;
}

/** The key of the user's file that an address means. Folders do not count, since a dropped file has none. */
export function fileFor(url: string, { files }: Project): string | undefined {
  const name = [url, url.split(/[\\/]/).at(-1)!].find((each) => Object.hasOwn(files, each));
  return name && files[name];
}

export const absolute = (url: string): string => (URL.canParse(url, BASE) ? new URL(url, BASE).href : url);

/** The other sites that these addresses would fetch from. */
export function foreignOrigins(urls: readonly string[]): string[] {
  const addresses = urls.filter((url) => URL.canParse(url, BASE)).map((url) => new URL(url, BASE));
  const foreign = addresses.filter(({ protocol, origin }) => protocol !== 'data:' && origin !== location.origin);
  return [...new Set(foreign.map(({ protocol, host }) => `${protocol}//${host}`))];
}
