import type { Setting } from '../setting.js';
import { range, tidy, unless } from '../values.js';
import type { EdgeMode, EmitterSpec } from '../../json/normal-types.js';
import { FRAMES, isOn, meanOf, spanOf, type Config } from './groups.js';

/** By direction: the velocity that particles.js starts from, and tsParticles' degrees from up. */
const DIRECTIONS = new Map<string, [x: number, y: number, degrees: number]>([
  ['top', [0, -1, 0]],
  ['topright', [0.5, -0.5, 45]],
  ['right', [1, 0, 90]],
  ['bottomright', [0.5, 0.5, 135]],
  ['bottom', [0, 1, 180]],
  ['bottomleft', [-0.5, 1, 225]],
  ['left', [-1, 0, 270]],
  ['topleft', [-0.5, -0.5, 315]],
]);

/** Pixels per second for a velocity of 1, at the least and at the most. */
export const speedsOf = ({ move }: Config): number[] =>
  spanOf(move.get('speed'), 2).map((speed) => (speed * FRAMES) / 2);

function directionOf(setting: Setting): [number, number, number] | undefined {
  const name = setting.type === 'boolean' ? '' : setting.word('');
  if (!DIRECTIONS.has(name) && !/^(none|random|)$/.test(name))
    setting.warn(`${setting.toString()} counts as "none"; the others are top, top-right, right and so on`);
  return DIRECTIONS.get(name);
}

function launchInParticlesJs(config: Config): EmitterSpec {
  const { move } = config;
  const [, speed] = speedsOf(config);
  const [x, y] = directionOf(move.get('direction')) ?? [0, 0];
  const isStraight = move.get('straight').flag();
  const isRandom = move.get('random').flag();
  const [across, down] = [x, y].map((base) =>
    isStraight ? range(isRandom ? 0 : base * speed, base * speed) : range((base - 0.5) * speed, (base + 0.5) * speed),
  );
  return { velocity: across || down ? [across, down] : undefined };
}

function launchInTsParticles(config: Config): EmitterSpec {
  const { move } = config;
  const [slowest, fastest] = speedsOf(config);
  const speed = range(move.get('random').flag() && slowest === fastest ? 0 : slowest, fastest);
  const [direction, angle] = [move.get('direction'), move.get('angle')];
  const isStraight = move.get('straight').flag();
  const word = direction.type === 'string' ? direction.word('') : '';
  if (word === 'outside' || word === 'inside') return { speed, direction: word === 'outside' ? 'outward' : 'inward' };
  const degrees = direction.type === 'number' ? direction.number() + 90 : directionOf(direction)?.[2];
  if (degrees === undefined) return { speed, direction: 'any' };
  if (isStraight) return { speed, direction: degrees };
  const isGroup = angle.type === 'object' && !angle.keys.includes('min');
  const offset = isGroup ? meanOf(angle.get('offset'), 0) : 0;
  const spread = Math.abs(meanOf(isGroup ? angle.get('value') : angle, 90));
  return { speed, direction: tidy(degrees + offset), spread };
}

function edgeModeOf(setting: Setting, isTs: boolean): EdgeMode {
  const name = setting.type === 'boolean' ? '' : setting.word('');
  if (name === 'bounce') return name;
  // To particles.js, all else is "out".
  if (!isTs) return 'wrap';
  if (name === 'split') setting.warn('"split" is played as "bounce"');
  return name === 'destroy' ? 'remove' : name === 'none' ? name : /^(split|bounce)/.test(name) ? 'bounce' : 'wrap';
}

function edgesOf({ move, isTs }: Config): EmitterSpec['edges'] {
  const modes = move.get('outModes', 'outMode', 'out_mode');
  const isPerSide = modes.type === 'object';
  const type = edgeModeOf(isPerSide ? modes.get('default') : modes, isTs);
  const sides = ['top', 'right', 'bottom', 'left']
    .filter((side) => isPerSide && modes.get(side).isGiven)
    .map((side): [string, EdgeMode] => [side, edgeModeOf(modes.get(side), isTs)])
    .filter(([, mode]) => mode !== type);
  const scatter = (type === 'wrap' || sides.some(([, mode]) => mode === 'wrap')) && !move.get('warp').flag();
  return scatter || sides.length ? { type, ...Object.fromEntries(sides), scatter: scatter || undefined } : type;
}

/** What particles do to each other. */
function pairsOf(config: Config, hasLinks: boolean): EmitterSpec {
  const { particles, move, links, isTs } = config;
  const [attract, collisions] = [move.get('attract'), particles.get('collisions')];
  const attracts = isOn(attract, false);
  // particles.js looks for touching pairs only while it looks at pairs anyway.
  const collides =
    isOn(collisions, false) || (move.get('bounce', 'collisions').flag() && (isTs || hasLinks || attracts));
  const mode = collides && collisions.type === 'object' ? collisions.get('mode') : undefined;
  if (mode && mode.word('bounce') !== 'bounce') mode.warn(`${mode.toString()} is played as "bounce"`);
  const collide = collides ? { reverse: true } : undefined;
  if (!attracts) return { collide };
  const [x, y] = ['X', 'Y'].map((axis) => {
    const divisor = attract.get(`rotate${axis}`).or(attract.get('rotate').get(axis.toLowerCase())).number(3000);
    return Math.abs(divisor) < 1e-6 ? 0 : tidy((speedsOf(config)[1] * FRAMES) / (1000 * divisor), 4);
  });
  const distance = isTs ? meanOf(attract.get('distance'), 200, 0) : links.get('distance').number(100, 0);
  return { collide, cohesion: { strength: x === y ? x : [x, y], distance } };
}

/** Gravity and drag, which only tsParticles has. */
function forcesOf({ move }: Config): EmitterSpec {
  const gravity = move.get('gravity');
  const decay = Math.min(meanOf(move.get('decay'), 0, 0), 0.99);
  const drag = unless(tidy(-FRAMES * Math.log(1 - decay), 4), 0);
  if (!isOn(gravity, false)) return { drag };
  const sign = gravity.get('inverse').flag() ? -1 : 1;
  const maxSpeed = tidy(FRAMES * meanOf(gravity.get('maxSpeed'), 50, 0)) || undefined;
  return { drag, gravity: tidy(sign * FRAMES * meanOf(gravity.get('acceleration'), 9.81)), maxSpeed };
}

export function motionOf(config: Config, hasLinks: boolean): EmitterSpec {
  return {
    ...(config.isTs ? { ...launchInTsParticles(config), ...forcesOf(config) } : launchInParticlesJs(config)),
    edges: edgesOf(config),
    ...pairsOf(config, hasLinks),
  };
}

/** Rotation, which only tsParticles has. */
export function spinOf({ particles }: Config): EmitterSpec {
  const rotate = particles.get('rotate');
  if (rotate.type !== 'object') return {};
  const angle = unless(isOn(rotate.get('random'), false) ? range(0, 360) : range(...spanOf(rotate.get('value'), 0)), 0);
  if (rotate.get('path').flag()) return { align: 'flight', angle: -90 };
  const animation = rotate.get('animation');
  if (!isOn(animation, false)) return { angle };
  // The animation's speed is in 360ths of a radian a frame.
  const toDegrees = (speed: number): number => tidy((speed * FRAMES) / (2 * Math.PI), 4);
  const [slowest, fastest] = spanOf(animation.get('speed'), 0).map(toDegrees);
  const way = rotate.get('direction').word('clockwise');
  const spins = (way === 'random' ? [1, -1] : [way === 'clockwise' ? 1 : -1]).map((sign) =>
    range(animation.get('sync').flag() ? sign * slowest : 0, sign * fastest),
  );
  return { angle, spin: spins.length > 1 ? { choice: spins } : spins[0] };
}
