import type { EdgeMode, EmitterSpec } from '../../json/normal-types.js';
import { FRAMES, isOn, meanOf, spanOf, type Config } from '../particles-js/groups.js';
import { directionOf, pairsOf, speedsOf, wordOf } from '../particles-js/motion.js';
import type { Setting } from '../setting.js';
import { range, tidy, unless } from '../values.js';

const SIDES = ['top', 'right', 'bottom', 'left'];

function launchOf(config: Config, direction: Setting): EmitterSpec {
  const { move } = config;
  const [slowest, fastest] = speedsOf(config);
  const speed = range(move.get('random').flag() && slowest === fastest ? 0 : slowest, fastest);
  const angle = move.get('angle');
  const isGroup = angle.type === 'object' && !angle.keys.includes('min');
  const offset = isGroup ? meanOf(angle.get('offset'), 0) : 0;
  const spread = Math.abs(meanOf(isGroup ? angle.get('value') : angle, 90));
  const isStraight = move.get('straight').flag();
  const word = direction.type === 'string' ? direction.word('') : '';
  if (word === 'outside' || word === 'inside') return { speed, direction: word === 'outside' ? 'outward' : 'inward' };
  const degrees = direction.type === 'number' ? direction.number() + 90 : directionOf(direction)?.[2];
  if (degrees === undefined) return { speed, direction: 'any' };
  return isStraight ? { speed, direction: degrees } : { speed, direction: tidy(degrees + offset), spread };
}

/** tsParticles gives up a particle that has left for good. It matters for an emitter's, which would pile up unseen. */
function isGoneAt(side: string, { move }: Config): boolean {
  const gravity = move.get('gravity');
  return !isOn(gravity, false) || side === (gravity.get('inverse').flag() ? 'top' : 'bottom');
}

function edgeModeOf(setting: Setting, side: string, config: Config, isEmitted: boolean): EdgeMode {
  const name = wordOf(setting);
  // A particle that splits is gone, and a crowd that nothing refills would be gone soon.
  if (name === 'split') setting.warn(`"split" is played as "${isEmitted ? 'destroy' : 'bounce'}"`);
  if (name === 'destroy' || (name === 'split' && isEmitted)) return 'remove';
  if (name === 'none') return isEmitted && isGoneAt(side, config) ? 'remove' : name;
  const otherAxis = /top|bottom/.test(side) ? 'bouncehorizontal' : 'bouncevertical';
  return /^(split|bounce)/.test(name) && name !== otherAxis ? 'bounce' : 'wrap';
}

/** We have one share for all edges. The floor's counts if it has one, as that is where most bounces are. */
function bounceOf({ particles }: Config, modes: EdgeMode[]): ReturnType<typeof range> {
  const axes = ['vertical', 'horizontal'].map((axis) => particles.get('bounce').get(axis));
  const [first, second] = axes.filter((axis, i) => modes[i] === 'bounce' || modes[i + 2] === 'bounce' || !axis.skip());
  const shareOf = (axis?: Setting): ReturnType<typeof range> =>
    axis ? range(...spanOf(axis.type === 'object' ? axis.get('value') : axis, 1, 0)) : 1;
  if (second && String(shareOf(second)) !== String(shareOf(first))) second.warn('is played as the vertical one');
  return shareOf(first);
}

function edgesOf(config: Config, isEmitted: boolean): EmitterSpec['edges'] {
  const given = config.move.get('outModes', 'outMode', 'out_mode');
  const isPerSide = given.type === 'object';
  const usual = (isPerSide ? given.get('default') : given).skip();
  const modes = SIDES.map((side) => edgeModeOf(isPerSide ? given.get(side).or(usual) : usual, side, config, isEmitted));
  const type = modes[3];
  const rest = {
    ...Object.fromEntries(SIDES.map((side, i) => [side, unless(modes[i], type)])),
    scatter: (!config.move.get('warp').flag() && modes.includes('wrap')) || undefined,
    bounce: unless(bounceOf(config, modes), 1),
  };
  return unless(rest, {}) ? { type, ...rest } : type;
}

function forcesOf(config: Config): EmitterSpec {
  const { move } = config;
  const [gravity, drift] = [move.get('gravity'), move.get('drift')];
  const decay = Math.min(meanOf(move.get('decay'), 0, 0), 0.99);
  const drag = unless(tidy(-FRAMES * Math.log(1 - decay), 4), 0);
  // All our particles feel one gravity, so a range of drifts stays unread.
  const across = drift.type === 'object' ? 0 : tidy(FRAMES * drift.number(0));
  if (!isOn(gravity, false)) return { drag, gravity: across ? [across, 0] : undefined };
  const down = tidy((gravity.get('inverse').flag() ? -FRAMES : FRAMES) * meanOf(gravity.get('acceleration'), 9.81));
  const limit = gravity.get('maxSpeed');
  const [fall, launch] = [FRAMES * meanOf(limit, 50, 0), Math.max(...speedsOf(config).map(Math.abs))];
  // tsParticles limits only the fall. Our limit is on all speed, and must not hold back the launch.
  if (fall && fall < launch && limit.isGiven) limit.warn('is raised to the speed at birth');
  return { drag, gravity: across ? [across, down] : down, maxSpeed: fall ? tidy(Math.max(fall, launch)) : undefined };
}

/** @param emitter The one that the particles come from, if any. */
export function motionOf(config: Config, hasLinks: boolean, emitter?: Setting): EmitterSpec {
  const { move, particles } = config;
  const direction = move.get('direction').skip();
  const ofEmitter = emitter?.get('direction').skip();
  if (!isOn(move, false)) {
    for (const key of ['bounce', 'collisions']) particles.get(key).skip();
    return {};
  }
  const isOwn = emitter?.get('particles').items()[0]?.get('move').get('direction').isGiven;
  return {
    ...launchOf(config, ofEmitter && !isOwn ? ofEmitter.or(direction) : direction),
    ...forcesOf(config),
    edges: edgesOf(config, Boolean(emitter)),
    ...pairsOf(config, hasLinks),
  };
}

export function spinOf({ particles }: Config): EmitterSpec {
  const rotate = particles.get('rotate');
  if (rotate.type !== 'object') return {};
  const given = spanOf(rotate.get('value'), 0);
  const [least, most] = isOn(rotate.get('random'), false) ? [0, 360] : given;
  const angle = unless(range(least, most), 0);
  const way = rotate.get('direction').word('clockwise');
  if (rotate.get('path').flag()) return { align: 'flight', angle: range(least - 90, most - 90) };
  const animation = rotate.get('animation');
  if (!isOn(animation, false)) return { angle };
  // The animation's speed is in 360ths of a radian a frame.
  const toDegrees = (speed: number): number => tidy((speed * FRAMES) / (2 * Math.PI), 4);
  const [slowest, fastest] = spanOf(animation.get('speed'), 0).map(toDegrees);
  const spins = (way === 'random' ? [1, -1] : [way === 'clockwise' ? 1 : -1]).map((sign) =>
    range(animation.get('sync').flag() ? sign * slowest : 0, sign * fastest),
  );
  return { angle, spin: spins.length > 1 ? { choice: spins } : spins[0] };
}
