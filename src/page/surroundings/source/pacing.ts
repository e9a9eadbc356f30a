/** The share of the page's time that pictures of one source may take, and the milliseconds that can be saved up. */
const [SHARE, MOST_SAVED] = [0.08, 80];

/** Spaces out the pictures of a source that changes all the time. The first few changes in a row show at once. */
export class Pacing {
  #credit = MOST_SAVED;
  #counted = performance.now();

  /** Milliseconds until the next may start. */
  get wait(): number {
    this.spend(0);
    return Math.max(0, -this.#credit / SHARE);
  }

  spend(milliseconds: number): void {
    const now = performance.now();
    this.#credit = Math.min(this.#credit + SHARE * (now - this.#counted), MOST_SAVED) - milliseconds;
    this.#counted = now;
  }
}
