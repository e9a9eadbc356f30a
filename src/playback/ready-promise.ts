/** The promise behind `ready`. One that is still pending carries over to the next source. */
export class ReadyPromise {
  promise!: Promise<void>;
  #settle?: { resolve: () => void; reject: (error: Error) => void };

  constructor() {
    this.renew();
  }

  renew(): void {
    if (this.#settle) return;
    this.promise = new Promise((resolve, reject) => (this.#settle = { resolve, reject }));
    // The `error` event reports a failure, so nobody is obliged to catch it here.
    this.promise.catch(() => {});
  }

  settle(error?: Error): void {
    if (error) this.#settle?.reject(error);
    else this.#settle?.resolve();
    this.#settle = undefined;
  }
}
