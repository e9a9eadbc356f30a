interface Entry<T> {
  result: Promise<T>;
  holders: number;
  loading: AbortController;
}

/** Loads each URL once, and keeps the result for as long as anyone holds it. A failure is not remembered. */
export class SharedLoads<T> {
  readonly #entries = new Map<string, Entry<T>>();

  constructor(private readonly load: (url: string, signal: AbortSignal) => Promise<T>) {}

  /** The caller holds the result until `signal` aborts. */
  hold(url: string, signal: AbortSignal): Promise<T> {
    signal.throwIfAborted();
    const entry = this.#entries.get(url) ?? this.#start(url);
    entry.holders++;
    const release = (): void => {
      if (--entry.holders) return;
      this.#forget(url, entry);
      entry.loading.abort();
    };
    signal.addEventListener('abort', release, { once: true });
    return entry.result;
  }

  #start(url: string): Entry<T> {
    const loading = new AbortController();
    const entry = { result: this.load(url, loading.signal), holders: 0, loading };
    this.#entries.set(url, entry);
    entry.result.catch(() => this.#forget(url, entry));
    return entry;
  }

  #forget(url: string, entry: Entry<T>): void {
    if (this.#entries.get(url) === entry) this.#entries.delete(url);
  }
}
