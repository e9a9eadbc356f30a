import { LIMITS } from '../../support/limits.js';
import type { Batch, Look } from '../sim/batch.js';

/** The straight pieces of one emitter's links or ribbons. */
export class Segments implements Batch {
  count = 0;
  data = new Float32Array(0);
  readonly offset = 0;

  constructor(readonly look: Look) {}

  /** Makes room for more, and returns how many of them are within the limit. */
  reserve(wanted: number): number {
    const more = Math.min(wanted, LIMITS.segments - this.count);
    const floats = (this.count + more) * this.look.recordSize;
    if (floats <= this.data.length) return more;
    const larger = new Float32Array(Math.ceil(1.5 * floats));
    larger.set(this.data);
    this.data = larger;
    return more;
  }
}
