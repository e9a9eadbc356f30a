import type { RandomStream } from '../../../plan/plan.js';
import { workMeter } from '../../kernels/work-meter.js';
import type { Taus88 } from './taus88.js';

export type Streams = Record<RandomStream, Taus88>;

const WORK_PER_DRAW = 4;

/** A series of random numbers, and where each of them goes. */
export class RandomNumbers {
  readonly #count: number;
  // The streams know nothing of each other, so each can give all of its numbers in one go.
  readonly #host?: Int32Array;
  readonly #own?: Int32Array;

  /** @param placeOf Gives -1 for a number that nothing reads. */
  constructor(streams: readonly RandomStream[], placeOf: (index: number) => number) {
    const placesFrom = (wanted: RandomStream): Int32Array | undefined =>
      streams.includes(wanted)
        ? Int32Array.from(streams.flatMap((stream, i) => (stream === wanted ? placeOf(i) : [])))
        : undefined;
    this.#count = streams.length;
    this.#host = placesFrom('host');
    this.#own = placesFrom('own');
  }

  /** The places count from `out[start]`. */
  draw(streams: Streams, out: Float32Array, start: number): void {
    workMeter.add(WORK_PER_DRAW * this.#count);
    if (this.#host) streams.host.drawTo(out, start, this.#host);
    if (this.#own) streams.own.drawTo(out, start, this.#own);
  }
}
