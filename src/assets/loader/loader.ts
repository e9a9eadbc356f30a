import { optionsArgument, wrongArgument } from '../../support/arguments.js';
import { inFile, NeutrinoError } from '../../support/errors.js';
import { DEFAULT_CONCURRENCY, requestFor, type AssetStore } from '../store/asset-store.js';
import type { Asset, AssetOptions, AssetRequest, AssetType } from '../store/asset-type.js';
import type { CrossOrigin } from '../store/cross-origin.js';
import { inParts, inTurns, type OnProgress } from '../store/progress.js';
import { KEEP_FOREVER } from '../store/shared-loads.js';
import { checkAsset, checkMap, checkOptions, checkType } from './check-arguments.js';
import { chooseType, testedType } from './choose-type.js';

export interface Item {
  /** Its key in the map, else its `id`, else its address as it was given. */
  id?: string;
  asset: Asset;
  /** From 0 to 1. */
  progress: number;
  result?: unknown;
  error?: NeutrinoError;
}

export interface LoadOptions {
  signal?: AbortSignal;
  /** Hears the share of all that is done, and the item that has moved on. */
  onProgress?: (fraction: number, item: Item) => void;
  /** Hears of each item once it has a `result` or an `error`. */
  onItem?: (item: Item) => void;
  /** Keeps the results by id, until they are unloaded. */
  cache?: boolean;
  /** How many load at a time, 6 by default. */
  concurrency?: number;
  /** What addresses are relative to, by default the page. */
  base?: string | URL;
  /** With `use-credentials`, the requests for all files and their parts carry cookies to other origins too. */
  crossOrigin?: CrossOrigin;
}

/** What a list or a map rejects with, once all of it has been tried. */
export type LoadError = NeutrinoError & {
  /** What it would have given, with `undefined` for the failures. */
  assets: unknown;
  failures: Item[];
};

interface Kept {
  result: unknown;
  request: AssetRequest;
  hold: AbortController;
}

const optionsOf = (asset: Asset): AssetOptions =>
  typeof asset === 'object' && !(asset instanceof URL) ? (asset ?? {}) : {};

function addressOf(asset: Asset): string | undefined {
  const src = typeof asset === 'string' || asset instanceof URL ? asset : optionsOf(asset).src;
  return typeof src === 'string' ? src : src?.href;
}

const keyOf = (id: string | URL): string => (id instanceof URL ? id.href : id);

const itemFor = (asset: Asset, key?: string): Item => ({
  id: key ?? optionsOf(asset).id ?? addressOf(asset),
  asset,
  progress: 0,
});

function isSameRequest(a: AssetRequest, b: AssetRequest): boolean {
  const comparable = (value: unknown): unknown =>
    Array.isArray(value) || value instanceof URL ? String(value) : value;
  const compared = Object.keys({ ...a, ...b }).filter((key) => !['id', 'cache', 'base', 'crossOrigin'].includes(key));
  return compared.every((key) => comparable(a[key]) === comparable(b[key]));
}

/** Loads assets of any registered type, and caches them by id. */
export class Loader {
  readonly #store: AssetStore;
  readonly #cache = new Map<string, Kept>();

  constructor(store: AssetStore) {
    this.#store = store;
    store.typeOf = (request) => chooseType(store, request);
  }

  /** Adds an asset type, in place of any of the same name. */
  register<Result, Options>(type: AssetType<Result, Options>): void {
    checkType(type);
    this.#store.register(type);
  }

  hasType(name: string): boolean {
    return Boolean(this.#store.typeNamed(name));
  }

  /** One asset gives its result and a list a list. A map, or a list in which any has an `id`, gives a map. */
  async load<Result = unknown>(
    assets: Asset | readonly Asset[] | Readonly<Record<string, Asset>>,
    loadOptions?: LoadOptions,
  ): Promise<Result> {
    const options = optionsArgument(loadOptions);
    checkOptions(options);
    const { signal } = options;
    const concurrency = options.concurrency ?? DEFAULT_CONCURRENCY;
    signal?.throwIfAborted();
    const isList = Array.isArray(assets);
    const isOne = !isList && this.#isOneAsset(assets as Asset);
    if (!isList && !isOne) checkMap(assets);
    const items =
      isList || isOne
        ? ([assets].flat() as Asset[]).map((asset) => itemFor(asset))
        : Object.entries(assets).map(([key, asset]) => itemFor(asset as Asset, key));
    const misnamed = items.find(({ id }) => id === Object(id));
    if (misnamed) throw wrongArgument('id', 'text', misnamed.id);
    const isMap = !isOne && (!isList || items.some(({ asset }) => optionsOf(asset).id !== undefined));
    const keys = items.map(({ id }, index) => id ?? String(index));
    if (isMap && new Set(keys).size < keys.length) {
      const twice = keys.find((key, i) => keys.indexOf(key) < i);
      throw new NeutrinoError('bad-argument', `two assets have the id "${twice}"`);
    }

    await this.#loadAll(items, { ...options, concurrency });
    const results = items.map(({ result }) => result);
    const loaded = isOne ? results[0] : isMap ? Object.fromEntries(keys.map((key, i) => [key, results[i]])) : results;
    const failures = items.filter(({ error }) => error);
    if (!failures.length) return loaded as Result;
    const first = failures[0].error!;
    if (isOne) throw first;
    const messages = failures.slice(0, 5).map(({ error }) => error!.message);
    const reason = `${failures.length} of ${items.length} assets did not load: ${messages.join('; ')}`;
    throw Object.assign(new NeutrinoError(first.code, reason, { cause: first }), { assets: loaded, failures });
  }

  cached<Result = unknown>(id: string | URL): Result | undefined {
    return this.#cache.get(keyOf(id))?.result as Result | undefined;
  }

  /** Takes assets out of the cache and frees them, GPU copies too. One that an element has loaded lasts until that lets go. */
  unload(...ids: (string | URL | readonly (string | URL)[])[]): void {
    for (const id of ids.flat().map(keyOf)) {
      this.#cache.get(id)?.hold.abort();
      this.#cache.delete(id);
    }
  }

  unloadAll(): void {
    this.unload([...this.#cache.keys()]);
  }

  #isOneAsset(asset: Asset): boolean {
    if (typeof asset !== 'object' || !asset || asset instanceof URL) return true;
    if ('src' in asset || typeof asset.load === 'function' || this.hasType(asset.type!)) return true;
    return Boolean(testedType(this.#store, { ...asset, src: '', extension: '' }));
  }

  async #loadAll(items: Item[], options: LoadOptions & { concurrency: number }): Promise<void> {
    const { signal, onItem, onProgress } = options;
    const holds = items.map(() => new AbortController());
    const call = new AbortController();
    const lastUse = new Map(items.map(({ asset }, i) => [addressOf(asset), i]));
    const isOver = (): boolean => call.signal.aborted || Boolean(signal?.aborted);
    const listeners = inParts(items.length, (whole, i, progress) => {
      items[i].progress = progress;
      if (!isOver()) onProgress?.(whole, items[i]);
    });
    const work = async (item: Item, i: number): Promise<void> => {
      if (isOver()) return;
      try {
        checkAsset(optionsOf(item.asset));
        const address = addressOf(item.asset);
        if (address && lastUse.get(address)! > i)
          this.#store.download(requestFor(item.asset, options), call.signal).catch(() => {});
        const untilDone: OnProgress = (fraction) => listeners[i](Math.min(fraction, 0.99));
        item.result = await this.#loadItem(item, options, holds[i], untilDone);
      } catch (error) {
        item.error = inFile(error, undefined);
      }
      listeners[i](1);
      if (!isOver()) onItem?.(item);
    };
    try {
      const aborted = new Promise((resolve) => signal?.addEventListener('abort', resolve, { signal: call.signal }));
      await Promise.race([aborted, inTurns(items, options.concurrency, work)]);
      signal?.throwIfAborted();
    } finally {
      call.abort();
      // Only now, so that later items share what earlier ones loaded. What `onItem` has handed out is never freed.
      for (const [i, { id, progress }] of items.entries()) {
        if (this.#cache.get(id!)?.hold !== holds[i]) holds[i].abort(progress === 1 ? KEEP_FOREVER : undefined);
      }
    }
  }

  async #loadItem(item: Item, options: LoadOptions, hold: AbortController, onProgress: OnProgress): Promise<unknown> {
    const { id, asset } = item;
    const request = requestFor(asset, options);
    const isCached = request.cache ?? options.cache;
    if (isCached && id === undefined)
      throw new NeutrinoError('bad-argument', 'an asset with no src needs an id to be cached');
    const known = (): Kept | undefined =>
      [this.#cache.get(id!)].find((kept) => kept && isCached !== false && isSameRequest(kept.request, request));
    if (known()) return known()!.result;
    const { concurrency } = options;
    const result = await this.#store.hold({ id, ...request }, { signal: hold.signal, onProgress, concurrency });
    if (!isCached || hold.signal.aborted) return result;
    // Another call may have cached the same meanwhile, and handed that out.
    if (known()) hold.abort();
    else {
      this.unload(id!);
      this.#cache.set(id!, { result, request, hold });
    }
    return this.cached(id!);
  }
}
