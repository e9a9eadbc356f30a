import { describe } from '../../../support/describe.js';
import { NeutrinoError } from '../../../support/errors.js';

/** A list of numbers, or an object as other libraries have them. */
export type Vector = ArrayLike<number> | { x: number; y: number; z?: number; w?: number } | null;

export function asVector(given: Vector | undefined): ArrayLike<number> | null | undefined {
  if (typeof given !== 'object' || !given || !('x' in given) || 'length' in given) return given as ArrayLike<number>;
  return [given.x, given.y, given.z, given.w].filter((part) => part !== undefined);
}

export function checkVector(name: string, vector: ArrayLike<number>, length: number): void {
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(vector[i]))
      throw new NeutrinoError('bad-argument', `the ${name} must be ${length} finite numbers, not ${describe(vector)}`);
  }
}
