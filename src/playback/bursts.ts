import type { Player } from './player.js';
import type { Duration } from '../runtime/sim/stepping/duration.js';
import type { Position } from './options/values.js';

/** Past this many at once, a new burst takes the place of the oldest. */
const MOST_BURSTS = 4096;
/** Finished bursts that are kept for reuse. */
const MOST_SPARES = 8;

/** Milliseconds. On a stage that nobody sees, bursts would else pile up, and all go off at once later. */
const LONGEST_WAIT = 300;

export interface StagePose {
  readonly position: Position;
  readonly rotation: ArrayLike<number>;
}

export interface Burst extends StagePose {
  readonly player: Player;
  /** By `performance.now()`. */
  readonly madeAt: number;
  /** Called once, when it is over for any reason. */
  readonly onEnd?: () => void;
}

/** The one-shot copies of an effect. */
export class Bursts {
  /** From oldest to newest. */
  readonly running: Burst[] = [];
  readonly #spares: Player[] = [];

  constructor(private readonly createPlayer: () => Player) {}

  /** The caller starts it. */
  add(pose: StagePose, onEnd?: () => void): Burst {
    const oldest = this.running.length >= MOST_BURSTS ? this.running.shift() : undefined;
    const player = oldest?.player ?? this.#spares.pop() ?? this.createPlayer();
    oldest?.onEnd?.();
    player.simulation.isBurst = true;
    this.running.push({ player, onEnd, madeAt: performance.now(), ...pose });
    return this.running.at(-1)!;
  }

  /** Returns how many particles have reached the target. */
  play(duration: Duration): number {
    const { running } = this;
    let arrivals = 0;
    for (let i = running.length - 1; i >= 0; i--) {
      const { player } = running[i];
      player.play(duration);
      arrivals += player.simulation.takeArrivals();
      if (player.ended) this.#end(i);
    }
    return arrivals;
  }

  /** Ends those that have waited too long for their first frame, and returns how many they were. */
  dropStale(): number {
    const { running } = this;
    const { length } = running;
    const stale = performance.now() - LONGEST_WAIT;
    for (let i = length - 1; i >= 0; i--) if (!running[i].player.time && running[i].madeAt < stale) this.#end(i);
    return length - running.length;
  }

  clear(): void {
    for (const { player, onEnd } of this.running.splice(0)) {
      player.simulation.dispose();
      onEnd?.();
    }
    for (const { simulation } of this.#spares.splice(0)) simulation.dispose();
  }

  #end(index: number): void {
    const [{ player, onEnd }] = this.running.splice(index, 1);
    onEnd?.();
    if (this.#spares.length < MOST_SPARES) this.#spares.push(player);
    else player.simulation.dispose();
  }
}
