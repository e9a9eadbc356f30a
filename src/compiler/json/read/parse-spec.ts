import type { Node } from 'jsonc-parser';
import { NeutrinoError } from '../../../support/errors.js';

import { errorAt, memberOf, ValidationError } from './nodes.js';
import type { EffectSpec } from '../normal-types.js';
import { validate } from '../validate/validate.js';

/**
 * Reads and checks a JSON effect.
 * @param hasLines Whether the user wrote this text, so that errors can point into it.
 */
export function parseSpec(text: string, hasLines: boolean, tree: Node): EffectSpec {
  const [version, emitters, compiled] = ['version', 'emitters', 'compiled'].map((key) => memberOf(tree, key));
  const notAnEffect = (reason: string): NeutrinoError => new NeutrinoError('not-an-effect', reason);
  if (compiled?.type === 'string')
    throw notAnEffect('this is a compiled export, not a JSON effect. It plays only as plain JSON');
  if (!version && !emitters) throw notAnEffect('this JSON is not an effect, which has "version": 1 and "emitters"');
  if (version?.type === 'number' && version.value >= 2) {
    const reason = `the effect is of version ${version.value}, but this release reads version 1; update the library`;
    throw new NeutrinoError('unsupported', reason);
  }
  return withPlaces(text, hasLines, () => validate(tree));
}

/** Turns a `ValidationError` into the library's own. */
export function withPlaces<Result>(text: string, hasLines: boolean, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    throw hasLines
      ? errorAt(text, error.node.offset, 'invalid', error.message)
      : new NeutrinoError('invalid', error.message);
  }
}
