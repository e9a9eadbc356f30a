import type { Step } from '../../plan/schedule.js';
import { Stopwatch } from '../../support/stopwatch.js';

/** Work counts operations on one particle. This much takes the portable engine about a third of a second. */
export const WORK_PER_CHECK = 2 ** 28;
const WORK_PER_NOISE = 32;

/** The most work that the steps can take for one particle. */
export function mostWorkOf(steps: readonly Step[]): number {
  const workOf = (step: Step): number => (step.op === 'loop' ? step.work : step.op === 'noise' ? WORK_PER_NOISE : 1);
  return steps.reduce((sum, step) => sum + workOf(step), 1);
}

/** Holds a call to the limit on time. It reads the clock only after much work, so usual frames never do. */
class WorkMeter extends Stopwatch {
  #unchecked = 0;

  override reset(): void {
    super.reset();
    this.#unchecked = 0;
  }

  /** Announces work that is about to be done. */
  add(work: number): void {
    if ((this.#unchecked += work) < WORK_PER_CHECK) return;
    this.#unchecked = 0;
    this.check();
  }
}

/** One serves all instances, as they work one at a time. */
export const workMeter = new WorkMeter();
