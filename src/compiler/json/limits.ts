// Limits that refuse a large effect before the work of reading and building it.
import type { Op } from '../../plan/operation.js';
import { NeutrinoError } from '../../support/errors.js';
import { grouped, LIMITS } from '../../support/limits.js';
import type { Expr, Operand } from '../ir/expr.js';
import { FoldingGraph } from '../ir/graph.js';

/** An emitter has several kernels, and some operations fold away or are made twice. */
const MOST_FOR_EMITTER = 4 * LIMITS.operationsPerKernel;
const MOST_FOR_EFFECT = 1_000_000;
export const MOST_PROPERTIES = 1000;

export function checkCount(count: number, most: number, what: string): void {
  if (count > most) throw new NeutrinoError('limit', `the effect has more than the limit of ${grouped(most)} ${what}`);
}

/** Refuses an effect as soon as it is far too large. The exact limit is checked on kernels, when the work is done. */
export class LimitedGraph extends FoldingGraph {
  #made = 0;
  #madeBefore = 0;

  startEmitter(): void {
    this.#madeBefore = this.#made;
  }

  override make(op: Op, operands: readonly Operand[], value?: number): Expr {
    checkCount(++this.#made, MOST_FOR_EFFECT, 'operations');
    if (this.#made - this.#madeBefore > MOST_FOR_EMITTER)
      checkCount(Infinity, LIMITS.operationsPerKernel, 'operations per particle');
    return super.make(op, operands, value);
  }
}
