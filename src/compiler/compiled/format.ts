import type { Op } from '../../plan/operation.js';
import type { Quirks } from '../../plan/plan.js';

// Users store these files, so what a version means never changes. That includes the numbers of `EmitterVariable` and
// the order of `Channel`.
export const MARK = 'neutrino-elements';
export const VERSION = 1;

export const TEMPLATE_FLAGS = [
  'startsLate',
  'presimulatesOnce',
  'keepsShotCount',
  'stepsOnResume',
  'stepsOnDeath',
] as const satisfies (keyof Quirks)[];

/** The numbers that JSON cannot write. */
export const SPECIAL_NUMBERS: readonly unknown[] = ['Infinity', '-Infinity', 'NaN'];

/**
 * What follows each operation's name in its node. `n` and `b` are the places of earlier nodes that give a number and a
 * boolean, `x` is that of either kind, and `#` is an index: of a table, a channel of the noise or an input.
 */
export const SIGNATURES: Readonly<
  Record<Exclude<Op, 'constant' | 'pending' | 'pixel' | 'contact' | 'obstacles' | 'carried' | 'exit'>, string>
> = {
  add: 'nn',
  sub: 'nn',
  mul: 'nn',
  div: 'nn',
  min: 'nn',
  max: 'nn',
  neg: 'n',
  abs: 'n',
  sqrt: 'n',
  floor: 'n',
  trunc: 'n',
  less: 'nn',
  atMost: 'nn',
  equal: 'nn',
  and: 'bb',
  or: 'bb',
  not: 'b',
  select: 'bxx',
  lookup: '#n',
  blend: '#nn',
  noise: '#nnn',
  dt: '',
  age: '',
  outlived: 'n',
  field: '#',
  emitter: '#',
  property: '#',
  birthRandom: '#',
  stepRandom: '#',
  leaderRandom: '#',
};
