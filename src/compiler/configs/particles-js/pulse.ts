// A size or an opacity, which may be random, and may fall and climb.
import type { Setting } from '../setting.js';
import { range, tidy } from '../values.js';
import type { Curve, Random } from '../../json/normal-types.js';
import { FRAMES, isOn, meanOf, spanOf, type Config } from './groups.js';

export interface Pulse {
  /** What the config calls its `value`. */
  nominal: number;
  /** Each particle's own value lies between these. */
  span: [number, number];
  /** Factors of that value over one period. */
  curve?: Curve<number>;
  frequency?: Random;
  phase?: Random;
  /** The keys of a running animation. */
  animation?: Setting;
}

/** particles.js turns round this many steps late, on average. */
const OVERSHOOT = 1.5;

const DEFAULTS = {
  size: { value: 20, speed: 20, tsValue: 3, tsSpeed: 5 },
  opacity: { value: 1, speed: 2, tsValue: 1, tsSpeed: 2 },
};

export function pulseOf(key: 'size' | 'opacity', { particles, isTs }: Config, isStill: boolean): Pulse {
  const [group, defaults] = [particles.get(key), DEFAULTS[key]];
  const isBare = group.type !== 'object' || group.keys.includes('min');
  const member = (...names: string[]): Setting => (isBare ? particles.nothing : group).get(...names);
  const [low, value] = spanOf(isBare ? group : group.get('value'), isTs ? defaults.tsValue : defaults.value, 0);
  const random = member('random');
  const isRandom = random.type === 'object' ? isOn(random, false) : random.flag();
  let least = isRandom && low === value ? 0 : low;
  if (isRandom && random.type === 'object') least = Math.min(random.get('minimumValue').number(0, 0), value);
  const steady: Pulse = { nominal: value, span: [least, value] };

  const animation = member('animation', 'anim');
  if (isStill) animation.skip();
  if (isStill || !isOn(animation, false)) return steady;
  const step = Math.abs(meanOf(animation.get('speed'), isTs ? defaults.tsSpeed : defaults.speed)) / 100;
  const minimum = Math.max(0, animation.get('minimumValue', `${key}_min`).number(isTs && least < value ? least : 0));
  const isInStep = animation.get('sync').flag();
  if (step < 1e-9 || value < 1e-6) return steady;
  // With nowhere to fall to, each climbs to the value and stays.
  if (minimum >= value) return { nominal: value, span: [value, value] };

  const beyond = isTs ? 0 : Math.min(OVERSHOOT * step * (isInStep ? 1 : 0.5), value);
  const [top, bottom] = [value + beyond, Math.max(0, minimum - beyond)];
  const frequency = Math.min((FRAMES * step) / (2 * (top - bottom)), FRAMES / 2);
  const start = isTs ? animation.get('startValue').word('random') : isRandom ? 'falling' : 'max';
  return {
    nominal: value,
    span: [value, value],
    curve: [top, bottom, top].map((each) => tidy(each / value, 3)),
    frequency: range(isInStep ? tidy(frequency, 3) : 0, tidy(frequency, 3)),
    phase: start === 'max' ? undefined : start === 'min' ? 0.5 : [0, start === 'falling' ? 0.5 : 1],
    animation,
  };
}
