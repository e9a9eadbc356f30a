import { Pixel } from '../../../../plan/layouts.js';
import type { TextureList } from '../../../../plan/properties.js';
import { packRgb, type Sprite } from '../../../ir/effect.js';
import type { Expr } from '../../../ir/expr.js';
import { fromAxisAngle, length, onCircle, product, scale, select, type Vec } from '../../../ir/geometry.js';
import { atan2, cosOfTurns } from '../../../ir/trig.js';
import type { EmitterSpec, Random, ShownSpec } from '../../normal-types.js';
import { PIXEL_COLOUR } from '../../tint-syntax.js';
import type { Moment } from '../lifetime.js';
import type { Particle } from '../particle.js';
import { STEP } from '../scope.js';
import type { LookContext } from './over-life.js';
import type { ParticleTexture } from './particle-texture.js';

/** How bright a tumbling particle is when it is seen edge on. */
const EDGE_LIGHT = 0.62;

/** The first three parts of a colour, as one number. */
export function rgbOf([red, green, blue]: Vec, { scope }: Particle): Expr {
  // A pixel's colour is packed already.
  const isPixel = [red, green, blue].every((part, i) => part === scope.colour('source')[i]);
  return isPixel ? scope.pixel(Pixel.Rgb) : packRgb(red, green, blue);
}

/** Which way a particle goes. */
export interface Way {
  /** The direction that it is born with. */
  launch: Vec;
  /** Gives its velocity, with all that carries it. */
  course(this: void): Vec;
}

/** Height, aspect, alpha, red, green and blue, as `shown` leaves them. */
function asShown(own: Vec, shown: ShownSpec, particle: Particle): Vec {
  const { size = '$own', aspect = '$own', alpha = '$own', color } = shown;
  const { scope } = particle;
  const [ownSize, ownAspect, ownAlpha, ...rgb] = own;
  const [red, green, blue, opacity] = scope.colour(color ?? 'own', {
    colour: [...rgb, scope.scalar(1)],
    chanceIn: (list) => particle.chanceIn(list),
  });
  return [
    size === '$own' ? ownSize : scope.atLeast(0, scope.lengthFrom(size, 'own', ownSize)),
    scope.scalar(aspect, new Map([['own', ownAspect]])),
    scope.scalar(alpha, new Map([['own', ownAlpha]])).mul(opacity),
    red,
    green,
    blue,
  ];
}

export function spriteOf({ spec, particle, time, curves }: LookContext, way: Way, picture: ParticleTexture): Sprite {
  const { graph } = particle;
  const { angle = 0, spin = 0, spinAcceleration = 0, tumble } = spec;
  const { styles, list } = picture;
  const { age } = time.shown;
  const ownSide = particle.size.mul(curves.size);
  const { tail, heading } = streakOf(spec, particle, way, age);
  const start = heading.add(particle.random(angle));
  // Progress that is counted takes the rate of this step, and otherwise the mean since the birth.
  const gaining = time.isLong ? time.age.sub(STEP / 2) : age.mul(0.5);
  const rate = particle.random(spin).add(particle.random(spinAcceleration).mul(gaining));
  const degrees = start.add(time.shown.progress(rate, 360));
  const [zero, half] = [graph.constant(0), graph.constant(0.5)];
  const { rotation, light } = tumble
    ? tumbled(tumble, degrees, particle, time.shown)
    : { rotation: [degrees.neg(), zero, zero, zero], light: 1 };

  const item = list && itemOf(list, particle);
  const ownColour = item ? select(item.hasOwnColours, particle.scope.colour('#ffffff'), curves.colour) : curves.colour;
  const proportions =
    spec.scale === undefined ? item?.aspect : picture.size.reduce((width, height) => width.div(height));
  const ownAspect = particle.random(spec.aspect ?? 1).mul(proportions ?? 1);
  const ownAlpha = particle.random(spec.alpha ?? 1).mul(curves.alpha);
  const own = [ownSide, ownAspect, ownAlpha.mul(curves.colour[3]), ...ownColour.slice(0, 3)];
  const shown = asShown(own, spec.shown ?? {}, particle);
  const variants = picture.variants.map((each) => asShown(shown, each, particle));
  const [side, aspect, alpha, ...colour] = picture.choose(variants);
  const height = side.add(tail);

  const look = [
    side.mul(aspect),
    height,
    half,
    half.add(tail.div(height.max(1e-6)).mul(0.5)),
    ...rotation,
    rgbOf(scale(colour, light), particle),
    time.isUnborn.select(0, alpha),
    picture.cellAt(time),
  ];
  const index = item?.index ?? (styles.length > 1 ? picture.index : undefined);
  return {
    style: styles[0],
    choice: index && { styles, index, list },
    hasSourceColours: PIXEL_COLOUR.test(JSON.stringify([spec.color, spec.overLife?.color])),
    facesCamera: !tumble,
    ...picture.grid,
    order: spec.newest === 'behind' ? 'newest-first' : 'oldest-first',
    look: particle.forLater(look),
  };
}

/** Which texture of a list property a particle has, with that texture's aspect and whether it takes a tint. */
function itemOf({ property }: TextureList, particle: Particle): { index: Expr; aspect: Expr; hasOwnColours: Expr } {
  const { declared } = particle.scope;
  const chance = particle.chanceIn(property);
  const [length] = declared.values.get(property)!;
  const signed = declared.pickedAspect(property, chance);
  const [index] = particle.forLater([declared.placeOf(property, chance).add(length.min(1))]);
  return { index, aspect: signed.abs(), hasOwnColours: signed.less(0) };
}

/** How far a stretched particle reaches back, never past its birthplace, and its heading in degrees. */
function streakOf(spec: EmitterSpec, particle: Particle, way: Way, age: Expr): { tail: Expr; heading: Expr } {
  const zero = particle.graph.constant(0);
  const { stretch, align } = spec;
  if (stretch === undefined && !align) return { tail: zero, heading: zero };
  const degreesOf = ([x, y]: Vec): Expr => atan2(x, y.neg()).mul(180 / Math.PI);
  const seen = (vector: Vec): Vec => particle.depth?.onScreen(vector, particle) ?? vector.slice(0, 2);
  const course = seen(way.course());
  // In depth, the camera may move after the birth.
  const launched = (): Expr =>
    particle.depth?.is3d
      ? degreesOf(seen(way.launch.map((part) => particle.state(part))))
      : particle.state(degreesOf(way.launch));
  return {
    tail: stretch ? length(course).mul(particle.scope.scalar(stretch).min(age)) : zero,
    heading: align === 'launch' ? launched() : degreesOf(course),
  };
}

function tumbled(speed: Random, degrees: Expr, particle: Particle, moment: Moment): { rotation: Vec; light: Expr } {
  const [zero, one] = [particle.graph.constant(0), particle.graph.constant(1)];
  const flip = moment.progress(particle.random(speed), 360).add(particle.chance().mul(360));
  const axis = [...onCircle(one, particle.chance()), zero];
  // A quad's top points along y, which is down on a page, so it starts with half a turn about x.
  const upright = [one, zero, zero, zero];
  const rotation = product(fromAxisAngle([zero, zero, one], degrees), product(fromAxisAngle(axis, flip), upright));
  const facing = cosOfTurns(flip.mul(1 / 360)).abs();
  return { rotation, light: facing.mul(1 - EDGE_LIGHT).add(EDGE_LIGHT) };
}
