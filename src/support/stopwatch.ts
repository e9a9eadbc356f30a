import { NeutrinoError } from './errors.js';
import { LIMITS } from './limits.js';

/** A pause, for a breakpoint or a closed lid, counts as at most this many milliseconds. */
const LONGEST_LAP = 2000;

/** Holds one call to the limit on time. Each other limit bounds one factor, but not their product. */
export class Stopwatch {
  // Plain fields, because V8 boxes a fraction anew each time it is stored in a `#private` one.
  private last = NaN;
  private total = 0;

  /** The clock is first read at the next `check`, so a call with one piece of work pays nothing. */
  reset(): void {
    this.last = NaN;
    this.total = 0;
  }

  /** The time until the next `check` does not count. */
  pause(): void {
    this.last = NaN;
  }

  check(): void {
    const now = performance.now();
    this.total += Math.min(now - this.last || 0, LONGEST_LAP);
    this.last = now;
    if (this.total > 1000 * LIMITS.secondsPerCall) {
      const reason = `the effect takes more than the limit of ${LIMITS.secondsPerCall} seconds of work in one call`;
      throw new NeutrinoError('limit', reason);
    }
  }
}
