// Where along its curves a particle is, and what they make of it.
import type { Expr } from '../../../ir/expr.js';
import type { Vec } from '../../../ir/geometry.js';
import { sampleCurve } from '../../../ir/tables.js';
import { colourAlong, numberAlong } from './curves.js';
import { withinRound, type Lifetime, type Moment } from '../lifetime.js';
import type { Ease, EmitterSpec, OverLifeSpec, PerCurve, Random } from '../../normal-types.js';
import type { Particle } from '../particle.js';

type CurveName = keyof PerCurve<unknown>;
type ShareOf = (name: CurveName) => Expr;

/** What `overLife` makes of a particle at the moment that is drawn. */
export interface Curves {
  size: Expr;
  alpha: Expr;
  colour: Vec;
}

/** What a particle's sprite, outline and lines are all worked out from. */
export interface LookContext {
  spec: EmitterSpec;
  particle: Particle;
  time: Lifetime;
  curves: Curves;
}

const isPerCurve = <Value>(value: Value | PerCurve<Value>): value is PerCurve<Value> =>
  typeof value === 'object' && !Array.isArray(value) && !('choice' in value!);

const forAll = <Value>(value?: Value | PerCurve<Value>): Value | undefined => (isPerCurve(value) ? undefined : value);
const forOne = <Value>(name: CurveName, value?: Value | PerCurve<Value>): Value | undefined =>
  isPerCurve(value) ? value[name] : undefined;
const forCurve = <Value>(name: CurveName, value?: Value | PerCurve<Value>): Value | undefined =>
  forOne(name, value) ?? forAll(value);

export function eased(share: Expr, ease: Ease = 'linear'): Expr {
  if (ease === 'linear') return share;
  if (ease === 'in') return share.mul(share);
  if (ease === 'out') return share.mul(share.subFrom(2));
  if (ease === 'in-out') return share.mul(share).mul(share.mul(2).subFrom(3));
  return sampleCurve([[...ease, ease.at(-1)!]], share.graph.constant(0), share.mul(ease.length - 1));
}

/** Gives the share of each curve. What is given for all is drawn once, so that they keep in step. */
function sharesOf(spec: OverLifeSpec, particle: Particle, moment: Moment, isForever: boolean): ShareOf {
  const { period, frequency, phase, ease } = spec;
  function turnsOf(seconds?: Random, perSecond?: Random): Expr | undefined {
    if (perSecond !== undefined) return moment.progress(particle.random(perSecond));
    return seconds === undefined ? undefined : moment.progress(particle.random(seconds).max(1e-3).reciprocal());
  }
  const commonStart = particle.random(forAll(phase) ?? 0);
  const common = turnsOf(forAll(period) ?? (isForever ? 1 : undefined), forAll(frequency));
  return (name) => {
    const turns = turnsOf(forOne(name, period) || undefined, forOne(name, frequency)) ?? common;
    const start = forOne(name, phase);
    const at = turns?.add(start === undefined ? commonStart : particle.random(start));
    return eased(at ? withinRound(at, 1) : moment.share, forCurve(name, ease));
  };
}

export function curvesOf({ overLife = {} }: EmitterSpec, particle: Particle, { shown, isForever }: Lifetime): Curves {
  const shareOf = sharesOf(overLife, particle, shown, isForever);
  const [size, alpha, colour] = [shareOf('size'), shareOf('alpha'), shareOf('color')];
  const { steps } = overLife;
  return {
    size: numberAlong(overLife.size ?? [1], size, particle, forCurve('size', steps)),
    alpha: numberAlong(overLife.alpha ?? [1], alpha, particle, forCurve('alpha', steps)),
    colour: overLife.color ? colourAlong(overLife.color, colour, particle, forCurve('color', steps)) : particle.colour,
  };
}

/** What `overLife.speed` multiplies a particle's speed by in this step. */
export function speedFactorOf({ overLife }: EmitterSpec, particle: Particle, { stepped, isForever }: Lifetime): Expr {
  if (!overLife?.speed) return particle.graph.constant(1);
  const share = sharesOf(overLife, particle, stepped, isForever)('speed');
  return numberAlong(overLife.speed, share, particle, forCurve('speed', overLife.steps));
}

/** Whether a particle's curve of alpha is its fading in and out, which its lines then share. */
export const fades = ({ life, overLife }: EmitterSpec): boolean =>
  life !== 'forever' && !overLife?.period && !overLife?.frequency;
