import type { OnProgress } from './progress.js';

/** As the reason of an abort: the holder keeps the result for good, so it is never freed. */
export const KEEP_FOREVER = 'keep forever';

interface Entry<T> {
  result: Promise<T>;
  holders: Set<{ onProgress?: OnProgress }>;
  /** Aborts when the last holder lets go. */
  life: AbortController;
  isKeptForever?: boolean;
}

/** A listener that throws must not fail the load for all who share it. */
function tell(listener: OnProgress | undefined, fraction: number): void {
  try {
    listener?.(fraction);
  } catch (error) {
    (globalThis.reportError ?? console.error)(error);
  }
}

/** Does each job once, and keeps the result for as long as anyone holds it. A failure is not remembered. */
export class SharedLoads<Job, T> {
  readonly #entries = new Map<unknown, Entry<T>>();

  constructor(
    private readonly load: (job: Job, signal: AbortSignal, onProgress: OnProgress) => Promise<T>,
    private readonly free?: (result: T, job: Job) => void,
  ) {}

  /** The caller holds the result until `signal` aborts. Jobs with one `key` are the same job. */
  hold(job: Job, signal: AbortSignal, onProgress?: OnProgress, key: unknown = job): Promise<T> {
    signal.throwIfAborted();
    const entry = this.#entries.get(key) ?? this.#start(job, key);
    const holder = { onProgress };
    entry.holders.add(holder);
    const release = (): void => {
      entry.holders.delete(holder);
      entry.isKeptForever ||= signal.reason === KEEP_FOREVER;
      if (entry.holders.size) return;
      this.#forget(key, entry);
      entry.life.abort(entry.isKeptForever ? KEEP_FOREVER : undefined);
      const free = (result: T): void => this.free?.(result, job);
      if (!entry.isKeptForever) entry.result.then(free, () => {});
    };
    signal.addEventListener('abort', release, { once: true });
    return entry.result;
  }

  #start(job: Job, key: unknown): Entry<T> {
    const life = new AbortController();
    const holders: Entry<T>['holders'] = new Set();
    const tellAll: OnProgress = (fraction) => holders.forEach((each) => tell(each.onProgress, fraction));
    const result = this.load(job, life.signal, tellAll);
    const entry = { result, holders, life };
    this.#entries.set(key, entry);
    result.catch(() => {
      this.#forget(key, entry);
      life.abort();
    });
    return entry;
  }

  #forget(key: unknown, entry: Entry<T>): void {
    if (this.#entries.get(key) === entry) this.#entries.delete(key);
  }
}
