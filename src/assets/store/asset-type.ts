import type { CrossOrigin } from './cross-origin.js';
import type { FetchedFile } from './fetch-file.js';
import type { OnProgress } from './progress.js';

export type AssetFunction = (context: AssetContext) => unknown;

/** A file with options. Asset types may take more. */
export interface AssetOptions {
  src?: string | URL;
  /** Its key in the result and in the cache. */
  id?: string;
  /** The name of an asset type. By default it is told from the extension, else from the server's answer. */
  type?: string;
  /** Wins over the `cache` of the call. */
  cache?: boolean;
  /** Wins over the `crossOrigin` of the call, and holds for all that this asset loads. */
  crossOrigin?: CrossOrigin;
  /** An async function in place of a file. */
  load?: AssetFunction;
  [option: string]: unknown;
}

export type Asset = string | URL | AssetFunction | AssetOptions;

/** An asset as its type gets it. */
export interface AssetRequest extends AssetOptions {
  /** Absolute, or empty if there is none. */
  src: string;
  /** In lower case, with no dot. */
  extension: string;
  /** What `src` was relative to, if not the page. */
  base?: string;
}

export interface AssetContext {
  /** Aborts when nobody wants the result any more, during the load or after it. */
  readonly signal: AbortSignal;
  readonly onProgress: OnProgress;
  /** How many of its parts may load at a time. */
  readonly concurrency: number;
  /** Downloads a file, by default the asset's own, with its progress as the asset's. Requests for one URL are shared. */
  fetch(url?: string | URL, onProgress?: OnProgress): Promise<FetchedFile>;
  /** Loads another asset, which is kept for as long as this one. It is relative to where `fetch` found this one. */
  hold<Result>(asset: Asset, onProgress?: OnProgress): Promise<Result>;
}

export interface AssetType<Result = unknown, Options = object> {
  name: string;
  /** Of the types whose test passes, the highest wins, and of equal ones the latest. By default 0. */
  priority?: number;
  test?(asset: AssetRequest & Options): unknown;
  load(asset: AssetRequest & Options, context: AssetContext): Result | Promise<Result>;
  /** Requests with an equal key get one result. Without it, only the download is shared. */
  key?(asset: AssetRequest & Options): string | undefined;
  /** Called when the result is unloaded, or an abort has left it without an owner. */
  free?(result: Result): void;
}

export const byExtension =
  (extensions: string) =>
  ({ extension }: AssetRequest): boolean =>
    extensions.split(' ').includes(extension);
