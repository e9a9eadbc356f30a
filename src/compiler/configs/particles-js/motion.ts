import type { Setting } from '../setting.js';
import { range, tidy } from '../values.js';
import type { EmitterSpec } from '../../json/normal-types.js';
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

/** People write `false` for "none". */
export const wordOf = (setting: Setting): string => (setting.skip().type === 'boolean' ? '' : setting.word(''));

export function directionOf(setting: Setting): [number, number, number] | undefined {
  const name = wordOf(setting);
  if (!DIRECTIONS.has(name) && !/^(none|random|)$/.test(name))
    setting.warn(`${setting.toString()} counts as "none"; the others are top, top-right, right and so on`);
  return DIRECTIONS.get(name);
}

function launchOf(config: Config): EmitterSpec {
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

/** What particles do to each other. */
export function pairsOf(config: Config, hasLinks: boolean): EmitterSpec {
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

export function motionOf(config: Config, hasLinks: boolean): EmitterSpec {
  const mode = config.move.get('outModes', 'outMode', 'out_mode').unwrap('default');
  // To particles.js, all else is "out".
  const edges = wordOf(mode) === 'bounce' ? 'bounce' : ({ type: 'wrap', scatter: true } as const);
  return { ...launchOf(config), edges, ...pairsOf(config, hasLinks) };
}
