import type { Node } from 'jsonc-parser';
import { Setting } from '../setting.js';
import type { Translation, TranslationOptions } from '../translation.js';
import { unless } from '../values.js';
import type { EmitterSpec } from '../../json/normal-types.js';
import { readColour } from './colours.js';
import { birthplaceOf, countOf, linksOf, lookOf, outlineOf } from './emitter.js';
import { configOf, isOn, type Config } from './groups.js';
import { leftoversIn, warningOf } from './leftovers.js';
import { motionOf } from './motion.js';
import { activeModes, addedByClick, repulseOf } from './pointer.js';
import { pulseOf } from './pulse.js';
import { shapeInParticlesJs, shapesOf } from './shapes.js';

/** particles.js makes no use of these, or only where they are read. Or the stage does as they say by itself. */
const IDLE =
  /(^|\.)(\$schema|config_demo|retina_detect|detect_on|resize|mouse|rgb|color_rgb_line|bubble\.speed|shape\.(image|polygon))$/;

function emitterOf(config: Config): EmitterSpec {
  const { particles, move, links } = config;
  // particles.js draws only one frame if nothing moves.
  const isStill = !isOn(move, true);
  const hasLinks = isOn(links, true);
  const modes = activeModes(config, isStill);
  const [size, opacity] = [pulseOf('size', config, isStill), pulseOf('opacity', config, isStill)];
  const shape = particles.get('shape');
  const shapes = shapesOf(shape, shapeInParticlesJs);
  const { count, max } = countOf(config);
  const added = addedByClick(config, modes);
  const isScattered = isStill && added > 1;
  return {
    count: isScattered ? `${count} + ${added} * $clicks` : count,
    perClick: isScattered ? undefined : added || undefined,
    max,
    shape: birthplaceOf(size),
    life: 'forever',
    ...(isStill ? {} : motionOf(config, hasLinks)),
    attractor: repulseOf(config, modes),
    color: unless(readColour(particles.get('color'), '#ffffff'), '#ffffff'),
    ...lookOf(config, modes, shapes, size, opacity),
    outline: outlineOf(shape.get('stroke').items()[0] ?? shape.nothing, shapes, config),
    links: linksOf(config, hasLinks, modes),
  };
}

/** A config of particles.js, as a JSON effect. Throws a `ValidationError`. */
export function translate(tree: Node, { isLenient, toHex }: TranslationOptions): Translation {
  const warnings = new Set<string>();
  const root = new Setting({ warnings, isLenient, toHex, used: new Set() }, tree);
  const emitter = emitterOf(configOf(root.get('particles'), root.get('interactivity'), false));
  const leftovers = leftoversIn(root, (path) => IDLE.test(path) || undefined);
  return {
    json: JSON.stringify({ version: 1, emitters: [emitter] }),
    warnings: [...warningOf(leftovers), ...warnings],
  };
}
