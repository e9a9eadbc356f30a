import type { OnProgress } from './fetch-file.js';

interface Entry<T> {
  result: Promise<T>;
  holders: Set<{ onProgress?: OnProgress }>;
  loading: AbortController;
}

/** Loads each key once, and keeps the result for as long as anyone holds it. A failure is not remembered. */
export class SharedLoads<Key, T> {
  readonly #entries = new Map<Key, Entry<T>>();

  constructor(
    private readonly load: (key: Key, signal: AbortSignal, onProgress: OnProgress) => Promise<T>,
    private readonly free: (result: T) => void,
  ) {}

  /** The caller holds the result until `signal` aborts. */
  hold(key: Key, signal: AbortSignal, onProgress?: OnProgress): Promise<T> {
    signal.throwIfAborted();
    const entry = this.#entries.get(key) ?? this.#start(key);
    const holder = { onProgress };
    entry.holders.add(holder);
    const release = (): void => {
      entry.holders.delete(holder);
      if (entry.holders.size) return;
      this.#forget(key, entry);
      entry.loading.abort();
      entry.result.then(this.free, () => {});
    };
    signal.addEventListener('abort', release, { once: true });
    return entry.result;
  }

  #start(key: Key): Entry<T> {
    const loading = new AbortController();
    const holders: Entry<T>['holders'] = new Set();
    const result = this.load(key, loading.signal, (fraction) => holders.forEach((each) => each.onProgress?.(fraction)));
    const entry = { result, holders, loading };
    this.#entries.set(key, entry);
    result.catch(() => this.#forget(key, entry));
    return entry;
  }

  #forget(key: Key, entry: Entry<T>): void {
    if (this.#entries.get(key) === entry) this.#entries.delete(key);
  }
}
