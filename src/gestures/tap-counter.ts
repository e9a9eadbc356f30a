import { distance } from './detail.js';
import type { Point } from './types.js';

const MAX_DISTANCE = 30;

export interface Tap extends Point {
  /** What made it. Only taps of one kind make a series. */
  kind: string;
  /** When the finger landed, and when it lifted. */
  start: number;
  end: number;
}

export const completesDoubleTap = (count: number): boolean => count > 0 && count % 2 === 0;

/** Numbers the taps that follow each other quickly in one place. It needs no timer, so no tap is held back. */
export class TapCounter {
  #last?: Tap;
  #count = 0;

  count(tap: Tap, maxGap: number): number {
    const last = this.#last;
    const continues = last?.kind === tap.kind && tap.start - last.end <= maxGap && distance(tap, last) <= MAX_DISTANCE;
    this.#last = tap;
    return (this.#count = continues ? this.#count + 1 : 1);
  }

  reset(): void {
    this.#last = undefined;
  }
}
