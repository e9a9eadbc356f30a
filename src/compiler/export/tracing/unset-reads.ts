import { EmitterVariable } from '../../../plan/layouts.js';
import { reachable } from '../../../plan/operation.js';
import { Expr } from '../../ir/expr.js';
import { rewrite } from '../../ir/rewrite.js';
import { unsupportedAt } from '../export-error.js';
import type { HookRun, UnsetRead, Variables } from './variables.js';

/** An emitter's hooks, in the order in which they first run. */
export interface HookRuns {
  rateOrSpacing: HookRun;
  leader: HookRun;
  follower?: HookRun;
  step: HookRun;
}

/**
 * An emitter's variables are shared by all its hooks and particles, and keep their values. This replaces each read
 * of one that the hook had not set. Lanes run side by side, so that works only where the value cannot depend on
 * which particle ran last: it never changes, or the first particle of a shot leaves it for the others.
 */
export function resolveUnsetReads(roots: readonly Expr[], variables: Variables, runs: HookRuns): Expr[] {
  const { rateOrSpacing, leader, follower, step } = runs;
  const resolved = new Map<Expr, Expr>();

  function resolveAll(expressions: readonly Expr[]): Expr[] {
    return rewrite(expressions, (expr) => {
      if (expr.op !== 'pending') return undefined;
      if (!resolved.has(expr)) resolved.set(expr, resolve(variables.unsetReads[expr.value]));
      return resolved.get(expr);
    });
  }

  function resolve({ slot, hook, offset }: UnsetRead): Expr {
    const writers = [rateOrSpacing, leader, follower, step].filter((run) => slot && run?.left.has(slot)) as HookRun[];
    const value = writers.length ? writers[0].left.get(slot!) : slot?.hook === 0 ? slot.value : undefined;
    if (!(value instanceof Expr)) throw unsupportedAt(offset, 'this reads a value that nothing has set');
    if (!writers.length) return value.toNumber();

    const [first] = writers;
    if (first.hook < hook && first !== follower && writers.every((run) => run.left.get(slot!) === value)) {
      const [settled] = resolveAll([value.toNumber()]);
      if (hook === follower?.hook && writers.includes(leader)) return asSeenByFollowers(settled);
      if (reachable([settled]).every((expr) => expr.args.length || expr.isConstant || expr.op === 'property'))
        return settled;
    }
    throw unsupportedAt(
      offset,
      'this reads a value that another particle or step left behind, which cannot be compiled',
    );
  }

  return resolveAll(roots);
}

/** Followers work the leader's value out again, from the leader's random numbers. */
function asSeenByFollowers(value: Expr): Expr {
  return rewrite([value], ({ graph, op, value: index }) => {
    if (op === 'birthRandom') return graph.input('leaderRandom', index);
    return op === 'emitter' && index === EmitterVariable.BurstPlace ? graph.constant(0) : undefined;
  })[0];
}
