// When Pixi's particles come, and how long they stay.
import { LIMITS } from '../../../support/limits.js';
import type { Setting } from '../setting.js';
import { range, tidy, unless } from '../values.js';
import type { EmitterSpec, Scalar } from '../../json/normal-types.js';

const MOST_WAVES_TO_COUNT = 1e6;
const SHORTEST_WAIT = 1e-7;

/** Pixi takes the time between waves off its life before each, so rounding decides on the last. */
function wavesIn(seconds: number, between: number): number {
  if (seconds / between > MOST_WAVES_TO_COUNT) return Math.ceil(seconds / between) - 1;
  let waves = 0;
  for (let left = seconds - between; left > 0; left -= between) waves++;
  return waves;
}

/** Whether it emits only in a burst, or while its property `emit` is 1. */
export const isHeldBack = (config: Setting): boolean => !config.get('emit').flag(true);

export function emissionOf(config: Setting): EmitterSpec {
  function positive(key: string, fallback: number): number {
    const value = config.get(key).number(0, -Infinity, Number.MAX_VALUE);
    return value > 0 ? Math.min(value, 1e7) : fallback;
  }
  const between = Math.max(positive('frequency', 1), SHORTEST_WAIT);
  const seconds = positive('emitterLifetime', Infinity);
  const waves = wavesIn(seconds, between);
  const each = Math.ceil(positive('particlesPerWave', 1));
  const lifetime = config.get('lifetime');
  if (!lifetime.isGiven) lifetime.fail('is missing; it must be { "min": …, "max": … } in seconds');
  const [min, max] = ['min', 'max'].map((end) =>
    Math.max(0, (lifetime.type === 'object' ? lifetime.get(end) : lifetime).number()),
  );
  const whileOn = (amount: number): Scalar => (isHeldBack(config) ? `${amount} * min(1, $emit + $burst)` : amount);

  // The duration ends between two waves, where no rounding can add one.
  const duration = waves < Infinity ? tidy((waves - 0.5) * between) : undefined;
  const timing = each > 1 ? { burst: whileOn(each), every: tidy(between) } : { rate: whileOn(tidy(1 / between)) };
  return {
    ...(waves > 1 ? { ...timing, duration } : { burst: whileOn(waves * each) }),
    max: Math.min(Math.ceil(positive('maxParticles', 1000)), LIMITS.liveParticles),
    chance: unless(Math.min(positive('spawnChance', 1), 1), 1),
    life: range(min, max),
  };
}
