import type { Heap } from '../kernels/heap.js';
import type { Pool } from './pools/pool.js';
import { Row } from './pools/row.js';

/** A particle that goes no farther than this in a step, in pixels, counts as standing. */
const STANDING = 0.002;
/** One that swings stands for a moment at each turn, but not for this many steps. */
const STEPS_TO_REST = 12;

/** Notices when the particles that live for ever have all stopped, and no more will come. */
export class RestWatch {
  #stillSteps = 0;
  /** Where the last search found a moving particle. The next will probably find one there too. */
  #lastMover = 0;

  constructor(
    private readonly roots: readonly Pool[],
    private readonly heap: Heap,
  ) {}

  /** Whether time alone would change nothing. */
  get isAtRest(): boolean {
    for (let i = 0; i < this.roots.length; i++) {
      const { rows, generator, kind } = this.roots[i];
      const hasBegun = !generator.delay || rows[Row.Clock] > generator.delay;
      const mayStand = kind.plan.mayRest && this.#stillSteps >= STEPS_TO_REST;
      const firesOnMove = generator.kind === 'distance' || generator.kind === 'path';
      const isIdle = !(rows[Row.Burst] > 0 && (rows[Row.RateOrSpacing] > 0 || generator.kind !== 'periodic'));
      const staysIdle = isIdle && kind.isSteady && this.#stillSteps >= STEPS_TO_REST;
      const needsNoClock = (firesOnMove || staysIdle || (mayStand && generator.kind === 'population')) && hasBegun;
      if (rows[Row.Population] && !mayStand) return false;
      if (rows[Row.Active] && !(needsNoClock && rows[Row.TimeLimit] === Infinity)) return false;
    }
    return true;
  }

  /** Something has changed that may set particles moving. */
  disturb(): void {
    this.#stillSteps = 0;
  }

  afterStep(): void {
    for (let i = 0; i < this.roots.length; i++) {
      const pool = this.roots[i];
      if (pool.kind.plan.mayRest && (pool.isLeaving || this.#hasMover(pool))) return this.disturb();
    }
    if (this.#stillSteps < STEPS_TO_REST) this.#stillSteps++;
  }

  #hasMover({ columns, kind }: Pool): boolean {
    const { f32 } = this.heap;
    const { count } = columns;
    const { moveColumns } = kind.plan;
    for (let axis = 0; axis < moveColumns.length; axis++) {
      const now = columns.startOf(moveColumns[axis][0]),
        before = columns.startOf(moveColumns[axis][1]);
      for (let left = count, particle = this.#lastMover; left > 0; left--, particle++) {
        if (particle >= count) particle = 0;
        if (!(Math.abs(f32[now + particle] - f32[before + particle]) > STANDING)) continue;
        this.#lastMover = particle;
        return true;
      }
    }
    return false;
  }
}
