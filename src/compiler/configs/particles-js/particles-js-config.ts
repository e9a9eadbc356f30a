import type { Node } from 'jsonc-parser';
import { LIMITS } from '../../../support/limits.js';
import { Setting } from '../setting.js';
import type { Translation, TranslationOptions } from '../translation.js';
import { range, tidy, unless, unlessEmpty } from '../values.js';
import type { EmitterSpec, LinksSpec, OutlineSpec, Scalar, ShownSpec, VariantSpec } from '../../json/normal-types.js';
import { contourOf } from '../../json/build/look/outline.js';
import { readColour } from './colours.js';
import { configOf, isOn, meanOf, type Config } from './groups.js';
import { warnOfLeftovers } from './leftovers.js';
import { motionOf, spinOf } from './motion.js';
import { activeModes, addedByClick, bubbleOf, grabOf, repulseOf, type Bubble, type Modes } from './pointer.js';
import { pulseOf, type Pulse } from './pulse.js';
import { shapesOf } from './shapes.js';

/** Both libraries link every pair, and this is as near as our format comes. */
const MOST_LINKS = 1024;
/** Above this, a large stage may come to more than an emitter holds by default. */
const MANY = 10_000;
/** Particles are born wholly on the stage. Below this radius, nobody could tell. */
const LARGE = 5;

/** People write opacities above 1 for lines that stay solid for longer. Only a formula may come to that. */
const alphaOf = (opacity: number): Scalar => (opacity > 1 ? `1 * ${tidy(opacity)}` : opacity);

function countOf({ particles, isTs }: Config): Pick<EmitterSpec, 'count' | 'max'> {
  const number = particles.get('number');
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

function linksOf(config: Config, hasLinks: boolean, modes: Modes): LinksSpec | undefined {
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

function outlineOf(stroke: Setting | undefined, shapes: VariantSpec[], { isTs }: Config): OutlineSpec | undefined {
  const width = stroke ? meanOf(stroke.get('width'), 0) : 0;
  if (width <= 0 || !shapes.some(({ texture }) => contourOf(texture))) return undefined;
  const color = stroke!.get('color');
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
  const alpha = (opacity.curve ?? [1]).map((factor) => tidy(factor * excess));
  const overLife = { size: size.curve, alpha: unless(alpha, [1]), frequency: each('frequency'), phase: each('phase') };
  return {
    size: range(2 * size.span[0], 2 * size.span[1]),
    alpha: unless(range(opacity.span[0] / excess, opacity.span[1] / excess), 1),
    overLife: unlessEmpty(overLife),
  };
}

function emitterOf(config: Config): EmitterSpec {
  const { particles, move, links, isTs } = config;
  const moves = isOn(move, !isTs);
  // particles.js draws only one frame if nothing moves.
  const isStill = !moves && !isTs;
  const hasLinks = isOn(links, !isTs);
  const modes = activeModes(config, isStill);
  const [size, opacity] = [pulseOf('size', config, isStill), pulseOf('opacity', config, isStill)];
  const [shape, paint = particles.nothing] = [particles.get('shape'), ...particles.get('paint').items()];
  const shapes = shapesOf(shape, config);
  const [stroke] = paint.get('stroke').or(particles.get('stroke')).or(shape.get('stroke')).items();
  const colour = paint.get('fill').get('color').or(paint.get('color')).or(particles.get('color'));
  if (colour.keys.includes('animation')) warnOfColourAnimation(colour.get('animation'));
  const { count, max } = countOf(config);
  const added = addedByClick(config, modes);
  const motion = moves ? motionOf(config, hasLinks) : {};
  const radius = (size.span[0] + size.span[1]) / 2;
  const isScattered = isStill && added > 1;
  const areLost = !added && JSON.stringify(motion.edges ?? '').includes('remove');

  const emitter: EmitterSpec = {
    [areLost ? 'burst' : 'count']: isScattered ? `${count} + ${added} * $clicks` : count,
    perClick: isScattered ? undefined : added || undefined,
    max,
    shape: { type: 'stage', margin: radius >= LARGE ? -tidy(radius) : undefined },
    life: 'forever',
    ...motion,
    attractor: repulseOf(config, modes),
    ...spinOf(config),
    color: unless(readColour(colour, '#ffffff'), '#ffffff'),
    ...pulsesOf(size, opacity),
    ...picturesOf(shapes, bubbleOf(config, modes, size.nominal, opacity.nominal)),
    outline: outlineOf(stroke, shapes, config),
    links: linksOf(config, hasLinks, modes),
  };
  warnOfLeftovers(config, ...(moves ? [move] : []), ...(hasLinks ? [links] : []));
  return emitter;
}

function warnOfColourAnimation(animation: Setting): void {
  if (animation.type !== 'object') return;
  const parts = [animation, ...['h', 's', 'l'].map((part) => animation.get(part))];
  if (parts.some((part) => isOn(part, false))) animation.warn('is left out, and each particle keeps its colour');
}

/** A config of particles.js or tsParticles, as a JSON effect. Throws a `ValidationError`. */
export function translate(tree: Node, { isLenient, toHex }: TranslationOptions): Translation {
  const reading = { warnings: new Set<string>(), isLenient, toHex };
  const emitter = emitterOf(configOf(() => new Setting(reading, tree)));
  return { json: JSON.stringify({ version: 1, emitters: [emitter] }), warnings: [...reading.warnings] };
}
