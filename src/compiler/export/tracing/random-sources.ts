import type { InputKind } from '../../../plan/operation.js';
import type { RandomStream } from '../../../plan/plan.js';
import { ExportError, unsupportedAt } from '../export-error.js';
import { asSetting, Native, Struct } from './values.js';
import type { Variables } from './variables.js';

/** Stands in for the random sources, and notes what each hook draws from them. */
export class RandomSources {
  /** `Math.random` */
  readonly host = this.#stream('host');
  /** `ctx.taus88` */
  readonly seeded = new Native((seed) => {
    if (this.seed !== undefined) throw new ExportError('an effect may have only one seeded generator');
    this.seed = seed === undefined ? 0 : asSetting(seed, 'the seed', 'a number', Number.isFinite);
    return new Struct(this.variables.origin()).provide({ rand: this.#stream('own') });
  });
  seed?: number;
  #record?: { source: InputKind; randoms: RandomStream[] };

  constructor(private readonly variables: Variables) {}

  /** Returns what `trace` draws. The draws are inputs of `source`, numbered on from the `earlier` ones. */
  record(source: InputKind, trace: () => void, earlier: readonly RandomStream[] = []): RandomStream[] {
    const record = (this.#record = { source, randoms: [...earlier] });
    trace();
    this.#record = undefined;
    return record.randoms.slice(earlier.length);
  }

  #stream(stream: RandomStream): Native {
    return new Native(() => {
      if (!this.#record) throw new ExportError('random numbers cannot be drawn while an effect is being set up');
      const { loopOffset } = this.variables;
      if (loopOffset !== undefined) throw unsupportedAt(loopOffset, 'random numbers cannot be drawn inside a loop');
      return this.variables.graph.input(this.#record.source, this.#record.randoms.push(stream) - 1);
    });
  }
}
