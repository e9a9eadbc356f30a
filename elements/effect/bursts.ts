import type { Player } from '../../src/sim/player.js';
import type { Tick } from '../../src/sim/timeline.js';
import type { Position } from '../attribute-values.js';

/** Past this many at once, a new burst takes the place of the oldest. */
const MOST_BURSTS = 64;
/** Finished bursts that are kept for reuse. */
const MOST_SPARES = 8;

export interface Placing {
  readonly position: Position;
  readonly rotation: ArrayLike<number>;
}

export interface Burst extends Placing {
  readonly player: Player;
}

/** The one-shot copies of an effect. */
export class Bursts {
  /** From oldest to newest. */
  readonly running: Burst[] = [];
  readonly #spares: Player[] = [];

  constructor(private readonly createPlayer: () => Player) {}

  /** The caller starts it. */
  add(placing: Placing): Burst {
    const isFull = this.running.length >= MOST_BURSTS;
    const player = isFull ? this.running.shift()!.player : (this.#spares.pop() ?? this.createPlayer());
    player.instance.isBurst = true;
    this.running.push({ player, ...placing });
    return this.running.at(-1)!;
  }

  play(tick: Tick): void {
    const { running } = this;
    for (let i = running.length - 1; i >= 0; i--) {
      const { player } = running[i];
      player.play(tick);
      if (!player.ended) continue;
      running.splice(i, 1);
      if (this.#spares.length < MOST_SPARES) this.#spares.push(player);
      else player.instance.dispose();
    }
  }

  clear(): void {
    for (const { player } of this.running.splice(0)) player.instance.dispose();
    for (const { instance } of this.#spares.splice(0)) instance.dispose();
  }
}
