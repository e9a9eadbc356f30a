// The colours of fills and outlines, wherever a version of tsParticles keeps them.
import type { EmitterSpec, RandomColor, VariantSpec } from '../../json/normal-types.js';
import { readColour } from '../particles-js/colours.js';
import { outlineOf } from '../particles-js/emitter.js';
import { meanOf, type Config } from '../particles-js/groups.js';
import type { Pulse } from '../particles-js/pulse.js';
import { eachOf } from '../particles-js/shapes.js';
import type { Setting } from '../setting.js';
import { oneOrChoice, unless } from '../values.js';
import { namesOf, optionsOf } from './shapes.js';

function withAlpha(colour: RandomColor, alpha: number): RandomColor {
  if (typeof colour !== 'string')
    return 'choice' in colour ? { choice: colour.choice.map((each) => withAlpha(each, alpha)) } : colour;
  const byte = Math.round(255 * Math.min(alpha, 1));
  return byte < 255 && colour.length === 7 ? colour + byte.toString(16).padStart(2, '0') : colour;
}

/** The first that is given. tsParticles makes no use of the others. */
const firstOf = (...settings: Setting[]): Setting =>
  settings.reduce((first, next) => (first.isGiven ? (next.skip(), first) : next));

/** All shapes share one colour, so `fill: false` is read only if all of them have it. */
function isFilled(shape: Setting): boolean {
  const options = namesOf(shape).flatMap((name) => eachOf(optionsOf(name, shape)));
  const fills = options.map((each) => each.get('fill').or(shape.get('fill')));
  return fills.some((fill) => fill.node?.value !== false) || fills.map((fill) => fill.flag()).includes(true);
}

/** @param emitter The one that the particles come from, if any. */
export function paintOf(config: Config, shapes: VariantSpec[], opacity: Pulse, emitter?: Setting): EmitterSpec {
  const { particles } = config;
  const [shape, source = particles.nothing] = [particles.get('shape'), emitter];
  const given = particles.get('paint').items(256);
  const paints = given.length ? given : [particles.nothing];
  const spawn = source.get('spawn');
  const colours = paints.map((paint) => {
    const fill = firstOf(spawn.get('fill'), paint.get('fill'));
    const colour = firstOf(source.get('spawnColor'), fill.get('color'), paint.get('color'), particles.get('color'));
    const alpha = meanOf(fill.get('opacity'), 1, 0);
    return withAlpha(readColour(colour, '#ffffff'), alpha);
  });
  const switches = paints.map((paint) => paint.get('fill').get('enable'));
  const isHollow = switches.every(({ node }) => node?.value === false) || !isFilled(shape);
  for (const each of switches)
    if (!each.flag(true) && !isHollow) each.warn('is left out, since other paints have a fill');

  const strokes = firstOf(spawn.get('stroke'), paints[0].get('stroke'), particles.get('stroke'), shape.get('stroke'));
  const [stroke = particles.nothing] = strokes.items();
  const outline = outlineOf(stroke, shapes, config);
  if (outline?.color) {
    const alpha = (meanOf(stroke.get('opacity'), 1, 0) * (opacity.span[0] + opacity.span[1])) / 2;
    outline.color = withAlpha(outline.color, alpha);
  }
  return { color: unless(oneOrChoice(colours), '#ffffff'), outline, ...(isHollow && { alpha: 0 }) };
}
