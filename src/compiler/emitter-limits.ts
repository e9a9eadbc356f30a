import { NeutrinoError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';

/** `depth` is 0 for a top-level emitter. */
export function checkEmitterLimits(count: number, depth: number = 0): void {
  if (count > LIMITS.emitters)
    throw new NeutrinoError('limit', `the effect has more than the limit of ${LIMITS.emitters} emitters`);
  if (depth > LIMITS.subEmitterDepth)
    throw new NeutrinoError('limit', `sub-emitters are nested deeper than the limit of ${LIMITS.subEmitterDepth}`);
}
