import type { Pool } from './pools/pool.js';
import { Row } from './pools/row.js';

/** A top-level emitter of an instance, as the host sees it. */
export class RootEmitter {
  paused = false;
  generatorsPaused = false;
  readonly #pool: Pool;

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  get name(): string {
    return this.#pool.kind.emitter.name;
  }

  get particleCount(): number {
    return this.#pool.rows[Row.Population];
  }
}
