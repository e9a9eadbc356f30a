/** Frees something once all who have held it are gone. */
export class Holders {
  readonly #signals = new Set<AbortSignal>();

  constructor(private readonly free: () => void) {}

  add(signals: readonly AbortSignal[]): void {
    for (const signal of signals) {
      if (signal.aborted || this.#signals.has(signal)) continue;
      this.#signals.add(signal);
      signal.addEventListener('abort', this.#drop);
    }
  }

  /** Forgets all holders, and frees nothing. */
  clear(): void {
    for (const signal of this.#signals) signal.removeEventListener('abort', this.#drop);
    this.#signals.clear();
  }

  readonly #drop = ({ target }: Event): void => {
    this.#signals.delete(target as AbortSignal);
    if (!this.#signals.size) this.free();
  };
}
