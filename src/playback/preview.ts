import { Duration } from '../runtime/sim/stepping/duration.js';
import type { EffectModel } from '../runtime/sim/model.js';
import type { Player } from './player.js';

/** How long, and in what strides, an effect is watched to choose a still picture of it. */
const WATCHED_SECONDS = 4.5;
const STRIDE = new Duration(0.1);
/** An effect that lasts longer is scenery, and not an event. */
const LONGEST_ONE_SHOT = 60;

export interface Preview {
  /** A third of the way from its first particle to its end. */
  stillTime: number;
  /** Whether the effect is soon over by itself. */
  ends: boolean;
  /** How many particles reach the target. */
  arrivals: number;
}

/** Plays a player that has just started, to see what its effect does. */
export function previewOf(player: Player, { isEndless, needs }: EffectModel): Preview {
  let firstSeen = player.simulation.particleCount ? 0 : undefined;
  while (player.time < WATCHED_SECONDS && !player.ended) {
    player.play(STRIDE);
    if (player.simulation.particleCount) firstSeen ??= player.time;
  }
  const start = firstSeen ?? 0;
  const stillTime = start + (player.time - start) / 3;
  const hasEnd = player.simulation.isBurst || (player.duration ?? Infinity) !== Infinity;
  while ((!isEndless || (hasEnd && needs.target)) && player.time < LONGEST_ONE_SHOT && !player.ended)
    player.play(STRIDE);
  return { stillTime, ends: hasEnd || player.ended, arrivals: player.simulation.takeArrivals() };
}
