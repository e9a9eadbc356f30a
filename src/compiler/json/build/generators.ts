import { FOREVER, HostInput } from '../../../plan/layouts.js';
import type { Generator, SourceLayout } from '../../ir/effect.js';
import type { Expr } from '../../ir/expr.js';
import type { EmitterSpec, Scalar, SourceShape } from '../normal-types.js';
import type { Scope } from './scope.js';

/** A shot that falls due at the very end of a duration is the first of the next, so it is left out. */
const AN_INSTANT = 1e-9;
/** The margin for a duration that is a formula. It is wider, since kernels work in float32. */
const NEARLY_AN_INSTANT = 1e-5;

/** One particle a second, for as long as the emitter runs. */
export function steadyGenerator({ delay = 0, duration = Infinity }: EmitterSpec, scope: Scope): Generator {
  const one = scope.scalar(1);
  return {
    kind: 'periodic',
    rateOrSpacing: one,
    burst: one,
    randoms: [],
    phase: 1,
    shotLimit: Infinity,
    delay,
    ...(typeof duration === 'number'
      ? { timeLimit: delay + duration - AN_INSTANT }
      : { timeLimit: FOREVER, end: scope.atLeast(0, scope.scalar(duration)).add(delay - NEARLY_AN_INSTANT) }),
  };
}

/** A generator for each of `count`, `burst`, `rate` and `spacing`. */
export function generatorsOf(spec: EmitterSpec, scope: Scope): Generator[] {
  const { count, perClick = 0, chance, burst, every, spacing, rate, ribbon } = spec;
  const spin = spec.shape?.type === 'sphere' && spec.shape.spin;
  const steady = { ...steadyGenerator(spec, scope), spin: spin ? scope.scalar(spin) : undefined };
  const whole = (number: Scalar): Expr => scope.atLeast(0, scope.scalar(number)).round();
  const isRibbonAlone = typeof ribbon === 'object' && ribbon.behind === 'effect';
  const perSecond = rate ?? ((count ?? burst ?? spacing) === undefined && !isRibbonAlone ? 50 : undefined);
  const generators: Generator[] = [];
  if (count !== undefined) {
    const added = scope.hostInput(HostInput.Clicks).mul(scope.scalar(perClick).round());
    const kept = scope.atLeast(0, scope.scalar(count).add(added));
    generators.push({ ...steady, kind: 'population', burst: kept.round() });
  }
  if (burst !== undefined) {
    const timing = every === undefined ? { shotLimit: 1 } : { rateOrSpacing: scope.scalar(every).reciprocal() };
    generators.push({ ...steady, ...timing, chance, burst: whole(burst) });
  }
  if (perSecond !== undefined) generators.push({ ...steady, chance, rateOrSpacing: scope.scalar(perSecond) });
  if (spacing !== undefined)
    generators.push({ ...steady, chance, kind: 'distance', rateOrSpacing: scope.length(spacing) });
  return generators;
}

/** Particles that come one by one cannot fill a grid, so they are born anywhere. */
export function layoutOf(shape: SourceShape, { burst }: Generator, scope: Scope): SourceLayout {
  const { layout = 'grid', cell, morph } = shape;
  return {
    isGrid: layout === 'grid' && !burst.is(1),
    cell: cell === undefined ? undefined : scope.length(cell),
    morph: morph ? scope.scalar(morph) : undefined,
  };
}
