// Links and ribbons. Kernels work out each point's look, and the simulation joins the points.
import { EmitterVariable, HostInput } from '../../../../plan/layouts.js';
import { textureName } from '../../../../plan/texture-name.js';
import type { Emitter, Generator, Links, SubEmitter } from '../../../ir/effect.js';
import type { Expr } from '../../../ir/expr.js';
import type { Curve, EmitterSpec, LinksSpec, RibbonSpec } from '../../normal-types.js';
import { steadyGenerator } from '../generators.js';
import { Particle } from '../particle.js';
import { STEP, type Scope } from '../scope.js';
import { colourAlong, numberAlong } from './curves.js';
import { rgbOf } from './look.js';
import { fades, type LookContext } from './over-life.js';

/** Pixels between the points of a ribbon behind the effect. Nearer ones would show that a mouse moves in whole pixels. */
const PATH_SPACING = 6;
const WIDTH_WITH_NO_PARTICLE = 8;

/** Our renderers need no texture for lines. This style's is for hosts that draw them as quads. */
const styleOf = ({ blend }: EmitterSpec, { styles }: Scope): number =>
  styles.styleIndex(styles.textureIndex(textureName('rectangle')), blend);

export function linksOf(options: LinksSpec, { spec, particle, time, curves }: LookContext): Links {
  const { distance = 100, width = 1, color, alpha = 1, pointer = false, max = 64 } = options;
  const { scope } = particle;
  const colour = color ? particle.randomColour(color) : curves.colour;
  const strength = time.isUnborn.select(0, colour[3].mul(fades(spec) ? curves.alpha : 1));
  const toPointer = typeof pointer === 'object' ? pointer : pointer === true ? {} : { distance: pointer || 0 };
  const values = [
    scope.length(width),
    rgbOf(colour, particle),
    strength.mul(scope.scalar(alpha)),
    scope.scalar(0),
    scope.length(distance),
    scope.length(toPointer.distance ?? distance).mul(scope.hostInput(HostInput.PointerIsOver)),
    strength.mul(scope.scalar(toPointer.alpha ?? alpha)),
  ];
  return { style: styleOf(spec, scope), most: max, values: particle.forLater(values) };
}

const asCurve = <Value extends string | number>(value: Value | Curve<Value>): Curve<Value> =>
  typeof value === 'object' ? value : [value];

interface RibbonStart {
  /** The width at the head, if the ribbon gives none. */
  size: Expr;
  alpha: Expr;
  breaks: Expr;
  generator: Generator;
}

/** An emitter whose particles stand still, and are the ribbon's points. */
function pointsOf(ribbon: RibbonSpec, spec: EmitterSpec, name: string, point: Particle, start: RibbonStart): Emitter {
  const { seconds = 0.5, width, color = 'own', alpha = [1, 0] } = ribbon;
  const { graph, scope } = point;
  const length = scope.scalar(seconds).max(1e-3);
  const age = graph.make('age', []);
  const share = age.sub(graph.input('emitter', EmitterVariable.Lag)).div(length);
  const within = share.clamp(0, 1);
  const colour = colourAlong(asCurve(color), within, point);
  point.emitter(EmitterVariable.Position, 3).forEach((birth, axis) => (point.fields[axis].birth = birth));
  const values = point.forLater([
    width === undefined
      ? start.size.mul(within.subFrom(1))
      : numberAlong(asCurve(width), within, point).mul(scope.unit),
    rgbOf(colour, point),
    numberAlong(asCurve(alpha), within, point).mul(colour[3]).mul(start.alpha),
    scope.scalar(0),
    share,
    point.state(graph.input('emitter', EmitterVariable.Row)),
    point.state(start.breaks),
  ]);
  return {
    ...point.description,
    name,
    capacity: 100_000,
    generator: start.generator,
    // A point outlives the tail, which is cut between it and the next.
    dies: age.greater(length.add(2 * STEP)),
    ribbon: { style: styleOf(spec, scope), values },
    children: [],
  };
}

export function ribbonBehindEffect(ribbon: RibbonSpec, spec: EmitterSpec, scope: Scope, name: string): Emitter {
  const generator = steadyGenerator(spec, scope);
  const point = new Particle(scope, { color: spec.color, size: spec.size ?? WIDTH_WITH_NO_PARTICLE });
  return pointsOf(ribbon, spec, name, point, {
    size: point.size,
    alpha: scope.scalar(1),
    breaks: scope.hostInput(HostInput.Jumps),
    generator: { ...generator, kind: 'path', rateOrSpacing: scope.scalar(PATH_SPACING) },
  });
}

/** @param jumps How often the particle has wrapped around the stage. */
export function ribbonBehindParticle(ribbon: RibbonSpec, context: LookContext, name: string, jumps?: Expr): SubEmitter {
  const { spec, particle, time } = context;
  const { scope } = particle;
  const point = new Particle(scope, {}, particle);
  const asItIs = (value: Expr): Expr => point.remember(point.inherit(value));
  const fade = fades(spec) ? spec.overLife?.alpha : undefined;
  const emitter = pointsOf(ribbon, spec, name, point, {
    size: spec.size === 0 ? scope.length(WIDTH_WITH_NO_PARTICLE) : asItIs(particle.size),
    alpha: asItIs(numberAlong(fade ?? [1], time.stepped.share, particle)),
    breaks: point.inherit(jumps ?? scope.scalar(0)),
    generator: { ...steadyGenerator({}, scope), kind: 'steps' },
  });
  return { emitter, startsOnDeath: false, layer: 'behind', inherits: point.inherits };
}
