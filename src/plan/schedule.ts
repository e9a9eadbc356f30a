import { NeutrinoError } from '../support/errors.js';
import { grouped, LIMITS } from '../support/limits.js';
import { reachable, type Loop, type Operation } from './operation.js';

export type Step = Operation | Loop;

/** An order in which to compute the results. */
export function schedule(results: readonly Operation[]): Step[] {
  const needed = reachable(results);
  if (needed.length > LIMITS.operationsPerKernel) {
    const reason = `an emitter takes more than the limit of ${grouped(LIMITS.operationsPerKernel)} operations per particle`;
    throw new NeutrinoError('limit', reason);
  }
  return needed[0]?.loops?.withLoops(needed) ?? needed;
}
