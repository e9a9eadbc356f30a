import type { Setting } from '../setting.js';

/** The groups of keys in a config, under either library's names. */
export interface Config {
  /** Whether it was written for tsParticles, which has other defaults, and other ways to move and to draw. */
  isTs: boolean;
  particles: Setting;
  move: Setting;
  links: Setting;
  events: Setting;
  modes: Setting;
}

/** The rates of both libraries are per frame. */
export const FRAMES = 60;

export function configOf(particles: Setting, interactivity: Setting, isTs: boolean): Config {
  return {
    isTs,
    particles,
    move: particles.get('move'),
    links: particles.get('links', 'lineLinked', 'line_linked'),
    events: interactivity.get('events'),
    modes: interactivity.get('modes'),
  };
}

/** Whether a group of keys is switched on. One that is off counts as read. */
export function isOn(group: Setting, byDefault: boolean): boolean {
  const flag = (group.type === 'boolean' ? group : group.get('enable')).flag(byDefault);
  if (!flag) group.skip();
  return flag;
}

/** A number, or tsParticles' `{ min, max }`. */
export function spanOf(setting: Setting, fallback: number, least?: number): [number, number] {
  const [a, b] = ['min', 'max'].map((end) =>
    (setting.type === 'object' ? setting.get(end) : setting).number(fallback, least),
  );
  return a < b ? [a, b] : [b, a];
}

export const meanOf = (setting: Setting, fallback: number, least?: number): number =>
  spanOf(setting, fallback, least).reduce((min, max) => (min + max) / 2);
