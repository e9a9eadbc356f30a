import type { RandomStream } from '../../effect/effect.js';
import type { Source } from '../../effect/expr.js';
import { Refusal } from './refusal.js';
import type { Store } from './store.js';
import { asSetting, Native, Struct } from './values.js';

/** Stands in for the random sources, and notes what each hook draws from them. */
export class Dice {
  /** `Math.random` */
  readonly host = this.#stream('host');
  /** `ctx.taus88` */
  readonly seeded = new Native((seed) => {
    if (this.seed !== undefined) throw new Refusal('an effect may have only one seeded generator');
    this.seed = seed === undefined ? 0 : asSetting(seed, 'the seed', 'a number', Number.isFinite);
    return new Struct(this.store.origin()).provide({ rand: this.#stream('own') });
  });
  seed?: number;
  #tally?: { source: Source; draws: RandomStream[] };

  constructor(private readonly store: Store) {}

  /** Returns what `trace` draws. The draws are inputs of `source`, numbered on from the `earlier` ones. */
  tally(source: Source, trace: () => void, earlier: readonly RandomStream[] = []): RandomStream[] {
    const tally = (this.#tally = { source, draws: [...earlier] });
    trace();
    this.#tally = undefined;
    return tally.draws.slice(earlier.length);
  }

  #stream(stream: RandomStream): Native {
    return new Native(() => {
      if (!this.#tally) throw new Refusal('random numbers cannot be drawn while an effect is being set up');
      const { loopOffset } = this.store;
      if (loopOffset !== undefined)
        throw new Refusal('random numbers cannot be drawn inside a loop', 'unsupported', loopOffset);
      return this.store.graph.input(this.#tally.source, this.#tally.draws.push(stream) - 1);
    });
  }
}
