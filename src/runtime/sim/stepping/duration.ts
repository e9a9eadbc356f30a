/** A frame takes no more steps than this, and should not pay for a look at the clock. */
export const FREE_STEPS = 3;

/** A length of time on its way through a frame. As a plain number, it would be boxed at every call. */
export class Duration {
  /** Which piece of one call's time it is, from 1. All pieces share that call's limit on work. */
  piece = 1;

  constructor(public seconds: number = 0) {}
}
