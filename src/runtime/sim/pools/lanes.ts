import type { ParticleRandoms } from '../../../plan/plan.js';
import { RandomNumbers, type Streams } from '../stepping/random-numbers.js';
import type { BoundKernel } from './bound-kernel.js';
import { Row } from './row.js';

/** What differs between the newborns of an emitter that stands still. */
const VARIES_BY_BIRTH = [Row.Clock, Row.EffectClock, Row.BurstPlace, Row.Group, Row.Serial];

/** Fills the lanes of a `spawn` kernel. */
export class BirthLanes {
  readonly #kernel: BoundKernel;
  readonly #varying: Int32Array;
  readonly #steady: Int32Array;
  readonly #leader: RandomNumbers;
  readonly #follower: RandomNumbers;
  /** Pairs: a lane of the leader, and the lane in which all of its shot get that number. */
  readonly #fromLeader: Int32Array;

  constructor(kernel: BoundKernel, { leader, follower, step }: ParticleRandoms) {
    const withFirstStep = (birth: typeof leader): RandomNumbers =>
      new RandomNumbers([...birth, ...step], (i) =>
        i < birth.length ? kernel.laneFor('birthRandom', i) : kernel.laneFor('stepRandom', i - birth.length),
      );
    const pairs = leader.map((_, i) => [kernel.laneFor('birthRandom', i), kernel.laneFor('leaderRandom', i)]);
    this.#kernel = kernel;
    this.#varying = kernel.rowLanes((offset) => VARIES_BY_BIRTH.includes(offset));
    this.#steady = kernel.rowLanes((offset) => !VARIES_BY_BIRTH.includes(offset));
    this.#leader = withFirstStep(leader);
    this.#follower = withFirstStep(follower);
    this.#fromLeader = Int32Array.from(pairs.filter(([, lane]) => lane >= 0).flat());
  }

  /** Gives a newborn what depends on the moment of its birth, from the row at `at`. */
  begin(particle: number, rows: Float64Array, at: number): void {
    const kernel = this.#kernel;
    kernel.heap.f64[kernel.firstStepOf(particle)] = rows[at + Row.Remaining];
    if (this.#varying.length) kernel.setLanes(this.#varying, particle, rows, at);
  }

  /** Gives the newborns of whole shots all else. Their random numbers are drawn in the editor's order. */
  complete(first: number, end: number, rows: Float64Array, at: number, streams: Streams): void {
    const kernel = this.#kernel;
    const { f32 } = kernel.heap;
    const burst = rows[at + Row.Burst];
    const fromLeader = this.#fromLeader;
    kernel.fillLanes(this.#steady, first, end, rows, at);
    for (let particle = first, place = 0, leader = 0; particle < end; particle++) {
      const lanes = kernel.lanesOf(particle);
      if (!place) leader = lanes;
      (place ? this.#follower : this.#leader).draw(streams, f32, lanes);
      for (let i = 0; i < fromLeader.length; i += 2) f32[lanes + fromLeader[i + 1]] = f32[leader + fromLeader[i]];
      if (++place >= burst) place = 0;
    }
  }
}

/** Fills the lanes of an `update` kernel. */
export class StepLanes {
  readonly #kernel: BoundKernel;
  readonly #fromRow: Int32Array;
  readonly #randoms: RandomNumbers;

  constructor(kernel: BoundKernel, { step, death }: ParticleRandoms) {
    this.#kernel = kernel;
    this.#fromRow = kernel.rowLanes();
    this.#randoms = new RandomNumbers([...step, ...death], (i) => kernel.laneFor('stepRandom', i));
  }

  fill(particle: number, rows: Float64Array, at: number, streams: Streams): void {
    const kernel = this.#kernel;
    kernel.setLanes(this.#fromRow, particle, rows, at);
    this.#randoms.draw(streams, kernel.heap.f32, kernel.lanesOf(particle));
  }
}
