import { textArgument } from '../../support/arguments.js';
import { inFile, NeutrinoError } from '../../support/errors.js';
import { extensionOf, hasPath, resolveUrl } from './address.js';
import type { Asset, AssetContext, AssetOptions, AssetRequest, AssetType } from './asset-type.js';
import type { CrossOrigin } from './cross-origin.js';
import { credentialsFor } from './early-fetch.js';
import { fetchFile, type FetchedFile } from './fetch-file.js';
import { between, type OnProgress } from './progress.js';
import { SharedLoads } from './shared-loads.js';

export const DEFAULT_CONCURRENCY = 6;

/** What an asset has from the call or the asset that loads it. */
interface Inherited {
  base?: string | URL;
  crossOrigin?: CrossOrigin;
}

interface HoldOptions extends Inherited {
  signal: AbortSignal;
  onProgress?: OnProgress;
  concurrency?: number;
}

interface Job {
  type: AssetType;
  request: AssetRequest;
  concurrency: number;
}

type Download = Pick<AssetRequest, 'src' | 'crossOrigin'>;

export function requestFor(asset: Asset, inherited: Inherited): AssetRequest {
  const base = inherited.base && resolveUrl(inherited.base);
  const isAddress = typeof asset === 'string' || asset instanceof URL;
  const options: AssetOptions = isAddress ? { src: asset } : typeof asset === 'function' ? { load: asset } : asset;
  const src = options?.src ? resolveUrl(textArgument('src', options.src)!, base) : '';
  const crossOrigin = options?.crossOrigin ?? inherited.crossOrigin;
  return { extension: extensionOf(src), base, ...options, src, crossOrigin };
}

/** Knows the asset types, and shares what they load among all who hold it. */
export class AssetStore {
  /** The first whose test passes is the one to take. */
  types: readonly AssetType[] = [];
  /** The elements name the type of all that they load. The loader puts a rule here that can tell it. */
  typeOf = (request: AssetRequest): AssetType => this.typeNamed(request.type)!;
  readonly #files = new SharedLoads<Download, FetchedFile>(({ src, crossOrigin }, signal, onProgress) =>
    fetchFile(src, signal, onProgress, crossOrigin),
  );
  readonly #results = new SharedLoads<Job, unknown>(
    (job, signal, onProgress) => this.#run(job, signal, onProgress),
    (result, { type }) => type.free?.(result),
  );

  /** Adds an asset type, in place of any of the same name. */
  register<Result, Options>(type: AssetType<Result, Options>): void {
    const others = this.types.filter(({ name }) => name !== type.name);
    this.types = [type as AssetType, ...others].sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
  }

  typeNamed(name?: string): AssetType | undefined {
    return this.types.find((type) => type.name === name);
  }

  /** Loads one asset, and keeps it from being freed until `signal` aborts. */
  async hold<Result>(asset: Asset, options: HoldOptions): Promise<Result> {
    const { signal, onProgress, concurrency = DEFAULT_CONCURRENCY } = options;
    const request = requestFor(asset, options);
    const type = this.typeOf(request);
    const key = type.key?.(request);
    const job = { type, request, concurrency };
    const sharedAs = key === undefined ? job : `${type.name} ${credentialsFor(request.crossOrigin)} ${key}`;
    return this.#results.hold(job, signal, onProgress, sharedAs) as Promise<Result>;
  }

  /** Downloads a file, and keeps it for whoever asks for it before `signal` aborts. */
  download(file: Download, signal: AbortSignal, onProgress?: OnProgress): Promise<FetchedFile> {
    return this.#files.hold(file, signal, onProgress, `${credentialsFor(file.crossOrigin)} ${file.src}`);
  }

  async #run({ type, request, concurrency }: Job, signal: AbortSignal, onProgress: OnProgress): Promise<unknown> {
    // Downloads are let go of with the end of the load, and parts only with the result.
    const downloads = new AbortController();
    signal.addEventListener('abort', () => downloads.abort());
    const { src, crossOrigin } = request;
    let base = (hasPath(src) && src) || undefined;
    const context: AssetContext = {
      signal,
      onProgress,
      concurrency,
      fetch: async (url = src, onFile = between(0, 0.9, onProgress)) => {
        if (!url) throw new NeutrinoError('bad-argument', `an asset of type ${type.name} needs a src`);
        const address = resolveUrl(textArgument('the address', url)!, base);
        const file = await this.download({ src: address, crossOrigin }, downloads.signal, onFile);
        // Its parts lie beside the place that it was redirected to.
        if (base && address === src) base = file.url;
        return file;
      },
      hold: (part, onPart) => this.hold(part, { signal, onProgress: onPart, base, crossOrigin, concurrency }),
    };
    try {
      return await type.load(request, context);
    } catch (error) {
      throw inFile(error, src.slice(0, hasPath(src) ? Infinity : 60) || request.id);
    } finally {
      downloads.abort();
    }
  }
}
