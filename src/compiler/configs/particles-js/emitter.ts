// The parts of an emitter that particles.js and tsParticles share.
import { LIMITS } from '../../../support/limits.js';
import type { Setting } from '../setting.js';
import { range, tidy, unless, unlessEmpty } from '../values.js';
import type { EmitterSpec, LinksSpec, OutlineSpec, Scalar, ShownSpec, VariantSpec } from '../../json/normal-types.js';
import { contourOf } from '../../json/build/look/contours.js';
import { readColour } from './colours.js';
import { isOn, meanOf, type Config } from './groups.js';
import { bubbleOf, grabOf, type Bubble, type Modes } from './pointer.js';
import type { Pulse } from './pulse.js';

/** Both libraries link every pair, and this is as near as our format comes. */
const MOST_LINKS = 1024;
/** Above this, a large stage may come to more than an emitter holds by default. */
const MANY = 10_000;
/** Particles are born wholly on the stage. Below this radius, nobody could tell. */
const LARGE = 5;

/** People write opacities above 1 for lines that stay solid for longer. Only a formula may come to that. */
const alphaOf = (opacity: number): Scalar => (opacity > 1 ? `1 * ${tidy(opacity)}` : opacity);

export function countOf(
  { particles, isTs }: Config,
  number: Setting = particles.get('number'),
): Pick<EmitterSpec, 'count' | 'max'> {
  const isBare = number.type !== 'object';
  const value = (isBare ? number : number.get('value')).number(isTs ? 0 : 400, 0, LIMITS.liveParticles);
  const max = value > MANY ? LIMITS.liveParticles : undefined;
  const density = (isBare ? particles.nothing : number).get('density');
  if (!isOn(density, !isTs)) return { count: Math.ceil(value), max };
  const side = (key: string, usual: number): number => density.get(key).number(usual, 1e-3);
  const given = density.get('area', 'value_area');
  const hasArea = given.isGiven || !isTs;
  const area = hasArea ? given.number(800, 1e-3) * side('factor', 1000) : side('width', 1920) * side('height', 1080);
  return { count: `ceil(${tidy(value)} * $width * $height / ${tidy(area)})`, max };
}

export function linksOf(config: Config, hasLinks: boolean, modes: Modes): LinksSpec | undefined {
  const { links } = config;
  const grab = grabOf(config, modes);
  if (!hasLinks && !grab) return undefined;
  const color = readColour(links.get('color'), '#ffffff');
  const [distance, alpha] = [links.get('distance'), links.get('opacity')];
  return {
    distance: hasLinks ? distance.number(100, 0) : 0,
    // A canvas takes no width of 0, and keeps the one that it has.
    width: unless(links.get('width').number(1, 0) || 1, 1),
    color: color === 'random' ? undefined : color,
    alpha: hasLinks ? unless(alphaOf(alpha.number(1, 0)), 1) : undefined,
    pointer: grab && { ...grab, alpha: alphaOf(grab.alpha) },
    max: hasLinks ? MOST_LINKS : undefined,
  };
}

export function outlineOf(stroke: Setting, shapes: VariantSpec[], { isTs }: Config): OutlineSpec | undefined {
  const width = meanOf(stroke.get('width'), 0);
  if (width <= 0 || !shapes.some(({ texture }) => contourOf(texture))) return void stroke.skip();
  const color = stroke.get('color');
  return { width, color: isTs && !color.isGiven ? undefined : readColour(color, '#ff0000') };
}

/** One shape's formulas go into `shown`, around those that are there. */
function picturesOf(shapes: VariantSpec[], bubble: Bubble): EmitterSpec {
  if (shapes.length > 1) return { texture: { choice: shapes }, shown: unlessEmpty(bubble) };
  const [{ texture, ...own }] = shapes;
  const around = (outer?: Scalar, inner?: string): Scalar | undefined =>
    typeof outer === 'string' && inner ? outer.replace('$own', () => `(${inner})`) : (outer ?? inner);
  const shown: ShownSpec = { ...own, size: around(own.size, bubble.size), alpha: around(own.alpha, bubble.alpha) };
  return { texture, shown: unlessEmpty(shown) };
}

function pulsesOf(size: Pulse, opacity: Pulse): EmitterSpec {
  // An opacity above 1 makes most of those that are random solid. Only a curve may come to that.
  const excess = Math.max(1, opacity.span[1]);
  const each = <Key extends 'frequency' | 'phase'>(key: Key): Record<string, Pulse[Key]> | undefined =>
    unlessEmpty({ size: size[key], alpha: opacity[key] });
  const { curve = [1] } = opacity;
  const stops = Object.entries(curve).map(([at, factor]): [string, number] => [at, tidy(factor * excess)]);
  const alpha = Array.isArray(curve) ? stops.map(([, factor]) => factor) : Object.fromEntries(stops);
  const overLife = { size: size.curve, alpha: unless(alpha, [1]), frequency: each('frequency'), phase: each('phase') };
  return {
    size: range(2 * size.span[0], 2 * size.span[1]),
    alpha: unless(range(opacity.span[0] / excess, opacity.span[1] / excess), 1),
    overLife: unlessEmpty(overLife),
  };
}

export function lookOf(config: Config, modes: Modes, shapes: VariantSpec[], size: Pulse, opacity: Pulse): EmitterSpec {
  return { ...pulsesOf(size, opacity), ...picturesOf(shapes, bubbleOf(config, modes, size.nominal, opacity.nominal)) };
}

/** All over the stage. */
export function birthplaceOf({ span }: Pulse): EmitterSpec['shape'] {
  const radius = (span[0] + span[1]) / 2;
  return { type: 'stage', margin: radius >= LARGE ? -tidy(radius) : undefined };
}
