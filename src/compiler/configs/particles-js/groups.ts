import type { Setting } from '../setting.js';

/** The groups of keys in a config, under either library's names. */
export interface Config {
  /** Whether it was written for tsParticles, which has other defaults, and other ways to move and to draw. */
  isTs: boolean;
  root: Setting;
  particles: Setting;
  move: Setting;
  links: Setting;
  events: Setting;
  modes: Setting;
}

/** The rates of both libraries are per frame. */
export const FRAMES = 60;

const OLD_NAMES = /^(line_linked|out_mode|retina_detect|detect_on|onhover|onclick|anim|value_area)$/;
const NEW_NAMES =
  /^(links|lineLinked|outModes?|detectRetina|detectsOn|onHover|onClick|animation|area|fpsLimit|fullScreen|collisions|paint|options|min)$/;

const keysWithin = (setting: Setting, depth: number): string[] =>
  depth ? setting.keys.flatMap((key) => [key, ...keysWithin(setting.get(key), depth - 1)]) : [];

/** @param read Gives the file afresh, as asking for a key marks it as used. */
export function configOf(read: () => Setting): Config {
  const keys = keysWithin(read(), 4);
  const count = (names: RegExp): number => keys.filter((key) => names.test(key)).length;
  const root = read();
  const [particles, interactivity] = [root.get('particles'), root.get('interactivity')];
  return {
    isTs: count(NEW_NAMES) > count(OLD_NAMES),
    root,
    particles,
    move: particles.get('move'),
    links: particles.get('links', 'lineLinked', 'line_linked'),
    events: interactivity.get('events'),
    modes: interactivity.get('modes'),
  };
}

/** Whether a group of keys is switched on. */
export const isOn = (group: Setting, byDefault: boolean): boolean =>
  (group.type === 'boolean' ? group : group.get('enable')).flag(byDefault);

/** A number, or tsParticles' `{ min, max }`. */
export function spanOf(setting: Setting, fallback: number, least?: number): [number, number] {
  const [a, b] = ['min', 'max'].map((end) =>
    (setting.type === 'object' ? setting.get(end) : setting).number(fallback, least),
  );
  return a < b ? [a, b] : [b, a];
}

export const meanOf = (setting: Setting, fallback: number, least?: number): number =>
  spanOf(setting, fallback, least).reduce((min, max) => (min + max) / 2);
