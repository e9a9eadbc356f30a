import { NeutrinoError } from '../../../support/errors.js';
import { grouped, LIMITS } from '../../../support/limits.js';

/** A frame takes no more steps than this, and should not pay for a look at the clock. */
export const FREE_STEPS = 3;

/** A length of time on its way through a frame. As a plain number, it would be boxed at every call. */
export class Duration {
  /** Whether it is a later piece of one call's time, and so shares that call's limit on work. */
  continuesCall = false;

  constructor(public seconds: number = 0) {}
}

export function checkStepCount(seconds: number, step: number): void {
  if (step > 0 && seconds / step > LIMITS.stepsPerCall) {
    throw new NeutrinoError(
      'limit',
      `${seconds} s in steps of ${step} s is over the limit of ${grouped(LIMITS.stepsPerCall)} steps in one call`,
    );
  }
}
