import type { Node } from 'jsonc-parser';
import { LIMITS } from '../../../support/limits.js';
import type { EmitterSpec } from '../../json/normal-types.js';
import { birthplaceOf, countOf, linksOf, lookOf } from '../particles-js/emitter.js';
import { configOf, isOn, type Config } from '../particles-js/groups.js';
import { leftoversIn, warningOf } from '../particles-js/leftovers.js';
import { activeModes, addedByClick, repulseOf } from '../particles-js/pointer.js';
import { eachOf } from '../particles-js/shapes.js';
import { Setting } from '../setting.js';
import type { Translation, TranslationOptions } from '../translation.js';
import { isIdle } from './defaults.js';
import { emittersOf } from './emitters.js';
import { Layers } from './layers.js';
import { lifeOf, type Life } from './life.js';
import { motionOf, spinOf } from './motion.js';
import { paintOf } from './paint.js';
import { namesOf, optionsOf, tsShapesOf } from './shapes.js';

const MOST_EMITTERS = 64;

/** A shape's own `particles` count if all particles have that shape. */
function withShapesOwn(particles: Setting, layers: Layers): Setting {
  const shape = particles.get('shape');
  const [options, ...others] = namesOf(shape).flatMap((name) => eachOf(optionsOf(name, shape)));
  if (!options?.keys.includes('particles') || others.length) return particles;
  const layered = layers.over(particles, options.get('particles'));
  // The layer has the shape's options again, and they have been read.
  layered.reading.used!.add(options.get('particles').node!);
  return layered;
}

/** All about a particle but where and when it is born. @param emitter The one that it comes from, if any. */
function particleOf(config: Config, emitter?: Setting): [EmitterSpec, Life] {
  const life = lifeOf(config, Boolean(emitter));
  const hasLinks = isOn(config.links, false);
  const modes = activeModes(config, false);
  const shapes = tsShapesOf(config.particles.get('shape'));
  const particle = {
    life: life.life,
    ...motionOf(config, hasLinks, emitter),
    attractor: repulseOf(config, modes),
    ...spinOf(config),
    ...lookOf(config, modes, shapes, life.size, life.opacity),
    ...paintOf(config, shapes, life.opacity, emitter),
    links: linksOf(config, hasLinks, modes),
  };
  return [particle, life];
}

/** The particles of `number`, and those that clicks add. */
function crowdOf(config: Config, { count, max }: EmitterSpec, added: number): EmitterSpec {
  const [particle, { returns, size }] = particleOf(config);
  const dies = particle.life === 'forever' ? JSON.stringify(particle.edges ?? '').includes('remove') : !returns;
  const timing = dies && !added ? { burst: count } : { count, perClick: added || undefined };
  return { ...timing, max, shape: birthplaceOf(size), ...particle };
}

/** Each source of particles gets an even share of `number.limit`. */
function limitOf(number: Setting, sources: number, grows: boolean): number | undefined {
  if (number.type !== 'object') return undefined;
  const limit = number.get('limit');
  const most = limit.unwrap('value').type === 'number' ? limit.unwrap('value').number() : 0;
  if (most <= 0) return undefined;
  const waits = limit.keys.includes('mode') && limit.get('mode').word('') === 'wait';
  const isExact = waits && sources === 1 && !isOn(number.get('density'), false);
  if (grows && !isExact) limit.warn('is played as a fixed number at which no more particles are born');
  return grows ? Math.min(Math.ceil(most / sources), LIMITS.liveParticles) : undefined;
}

function allEmittersOf(root: Setting, layers: Layers): EmitterSpec[] {
  const [common, interactivity] = [root.get('particles'), root.get('interactivity')];
  const configWith = (own: Setting): Config => {
    const particles = withShapesOwn(layers.over(common, own), layers);
    // Only the config's own `number` counts.
    particles.get('number').skip();
    return configOf(particles, interactivity, true);
  };
  const number = layers.over(common.get('number'), root.nothing);
  const base = configOf(common, interactivity, true);
  const counted = countOf(base, number);
  const added = addedByClick(base, activeModes(base, false));
  const sources = root
    .get('emitters')
    .items(MOST_EMITTERS)
    .filter((emitter) => {
      const autoPlay = emitter.get('autoPlay');
      if (autoPlay.flag(true)) return emitter.type === 'object';
      emitter.skip().warn('is left out, since its "autoPlay" is false');
      return false;
    });
  const hasCrowd = !sources.length || added > 0 || !/^(0$|ceil\(0 )/.test(String(counted.count));
  const max = limitOf(number, sources.length + Number(hasCrowd), sources.length > 0 || added > 0);

  const crowd = hasCrowd ? [crowdOf(configWith(root.nothing), { ...counted, max: max ?? counted.max }, added)] : [];
  const emitted = sources.flatMap((emitter) => {
    const config = configWith(emitter.get('particles').items()[0] ?? root.nothing);
    const [particle] = particleOf(config, emitter);
    if ((particle.links ?? particle.collide) && sources.length + crowd.length > 1)
      emitter.warn('has particles that link and collide only with each other');
    return emittersOf(emitter, { max, ...particle });
  });
  return crowd.length || emitted.length ? [...crowd, ...emitted] : [{ burst: 0 }];
}

function checkPreset(root: Setting): void {
  const preset = root.get('preset');
  if (!preset.isGiven) return;
  const advice =
    'names a preset of tsParticles, whose options are not in this file. Copy them here from its package, ' +
    '@tsparticles/preset-…, or play a preset of this library with the "preset" attribute';
  // Without these it would be blank.
  if (root.get('particles').get('number').isGiven || root.get('emitters').isGiven) preset.warn(advice);
  else preset.fail(advice);
}

/** A config of tsParticles, or what `tsParticles.load` takes, as a JSON effect. Throws a `ValidationError`. */
export function translate(tree: Node, { toHex }: TranslationOptions): Translation {
  const warnings = new Set<string>();
  // tsParticles takes no alpha from a colour.
  const opaque = (colour: string): string => toHex(colour).slice(0, colour === 'transparent' ? 9 : 7);
  const file = new Setting({ warnings, toHex: opaque, used: new Set() }, tree);
  const root = file.keys.includes('particles') ? file : file.unwrap('options');
  if (root.type !== 'object') root.fail(`must be one config of tsParticles, not ${root.toString()}`);
  checkPreset(root);
  const layers = new Layers();
  const json = JSON.stringify({ version: 1, emitters: allEmittersOf(root, layers) });
  const leftovers = [file, ...layers.all].flatMap((each) => leftoversIn(each, isIdle));
  const advice = leftovers.some((path) => /^(options\.)?background\b/.test(path))
    ? ['Give the stage its background in CSS']
    : [];
  return { json, warnings: [...warningOf(leftovers), ...warnings, ...advice] };
}
