import { Duration } from '../../runtime/sim/stepping/duration.js';
import type { EffectTransform, Player } from '../player.js';
import { conditionsOf } from './conditions.js';
import { Snapshot } from './snapshot.js';

/** Steps from one snapshot to the next, near the time that is shown. */
const STRIDE = 6;
/** Farther off, the stride doubles again and again. At most this many snapshots are kept of each stride, each way. */
const MOST_PER_STRIDE = 16;
const MOST_BYTES = 64 * 2 ** 20;
/** For an effect with no fixed step. */
const FREE_STEP = 1 / 60;

const duration = new Duration();

/**
 * Lets a player go to any time from a snapshot near it, and not from its start. Snapshots are dense around the time that
 * is shown and ever sparser away from it, so their number grows only with the logarithm of an effect's length.
 */
export class History {
  /** By their number: the nth is at n strides. */
  readonly #snapshots = new Map<number, Snapshot>();
  readonly #conditions: unknown[];
  /** In seconds. */
  readonly #stride: number;
  #perStride = MOST_PER_STRIDE;
  #bytes = 0;
  /** Where the last seek left the player. If it has played on since, it may have moved or been clicked. */
  #time = 0;

  /** @param player It has just started. */
  constructor(
    private readonly player: Player,
    transform: EffectTransform,
  ) {
    this.#stride = STRIDE * (player.simulation.pools.context.plan.step || FREE_STEP);
    this.#conditions = conditionsOf(player, transform);
    this.#keep(0, 0);
  }

  /** Whether it can give the frame that a fresh start would. */
  holdsFor(transform: EffectTransform): boolean {
    return conditionsOf(this.player, transform).every((each, i) => Object.is(each, this.#conditions[i]));
  }

  /** Returns whether it could. An effect that is too large for any snapshot can only go on. */
  goTo(seconds: number): boolean {
    const { player } = this;
    const goal = Math.floor(seconds / this.#stride);
    let latest = -1;
    for (const number of this.#snapshots.keys()) if (number <= goal && number > latest) latest = number;
    const mayGoOn = player.time === this.#time && player.time <= seconds && player.time >= latest * this.#stride;
    if (!mayGoOn && latest < 0) return false;
    if (!mayGoOn) this.#snapshots.get(latest)!.restore();

    for (let number = Math.floor(player.time / this.#stride + 1e-9) + 1; number <= goal; number++) {
      if (!this.#isWanted(number, goal)) continue;
      this.#playUntil(number * this.#stride);
      if (!this.#snapshots.has(number)) this.#keep(number, goal);
    }
    this.#playUntil(seconds);
    this.#time = player.time;
    return true;
  }

  #playUntil(seconds: number): void {
    duration.seconds = Math.max(seconds - this.player.time, 0);
    this.player.play(duration);
    this.player.simulation.presimulate();
    this.player.time = seconds;
  }

  /** A snapshot whose number is a multiple of a higher power of two is kept for longer. */
  #isWanted(number: number, goal: number): boolean {
    return number ? Math.abs(goal - number) < this.#perStride * (number & -number) : this.#perStride >= 0;
  }

  #keep(number: number, goal: number): void {
    const snapshot = new Snapshot(this.player);
    this.#snapshots.set(number, snapshot);
    this.#bytes += snapshot.bytes;
    for (this.#thin(goal); this.#bytes > MOST_BYTES; this.#thin(goal)) this.#perStride--;
  }

  #thin(goal: number): void {
    for (const [number, { bytes }] of this.#snapshots) {
      if (this.#isWanted(number, goal)) continue;
      this.#snapshots.delete(number);
      this.#bytes -= bytes;
    }
  }
}
