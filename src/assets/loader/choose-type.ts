import { NeutrinoError } from '../../support/errors.js';
import type { AssetStore } from '../store/asset-store.js';
import type { AssetRequest, AssetType } from '../store/asset-type.js';
import { checkOptionsOfType } from './check-arguments.js';

/** Where a media type's last word is not its extension. */
const EXTENSIONS = new Map(Object.entries({ plain: 'txt', javascript: 'js', mpeg: 'mp3', 'svg+xml': 'svg' }));

const FUNCTION: AssetType = { name: 'function', load: (asset, context) => asset.load!(context) };

/** For a file whose name tells nothing. */
const BY_MEDIA_TYPE: AssetType = {
  name: 'unknown',
  async load(asset, context) {
    const { blob } = await context.fetch();
    const word = /\/(?:x-)?([\w+.-]+)/.exec(blob.type)?.[1] ?? '';
    return context.hold({ ...asset, extension: EXTENSIONS.get(word) ?? word.replace(/.*\+/, ''), isLastTry: true });
  },
};

export const BYTES: AssetType = {
  name: 'bytes',
  load: async (_, context) => (await context.fetch()).blob.arrayBuffer(),
};

export const testedType = (store: AssetStore, request: AssetRequest): AssetType | undefined =>
  store.types.find((type) => type.test?.(request));

/** The type that a request names, else the one that its address or its options tell. */
export function chooseType(store: AssetStore, request: AssetRequest): AssetType {
  const { src, type: name, load, isLastTry } = request;
  if (typeof load === 'function') return FUNCTION;
  const type = name
    ? store.typeNamed(name)
    : (testedType(store, request) ?? (src && (isLastTry ? BYTES : BY_MEDIA_TYPE)));
  if (type) {
    checkOptionsOfType(type.name, request);
    return type;
  }
  const names = store.types.map((each) => each.name).sort();
  const reason = name
    ? `there is no asset type "${name}"; there are ${names.join(', ')}`
    : 'an asset is a URL, an object with a src, or a function';
  throw new NeutrinoError('bad-argument', reason, { url: src });
}
