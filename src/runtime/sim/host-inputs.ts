import { HostInput, LONG_AGO } from '../../plan/layouts.js';
import type { Pool } from './pools/pool.js';
import type { EmitterStep } from './stepping/pose.js';

/** Seconds for which a click's age is counted. After that, an effect that reads it may rest. */
const CLICK_MEMORY = 60;

/** What an instance knows of where it plays. Changes reach its pools with the next `commit`. */
export class HostInputs {
  /** By `HostInput`. */
  readonly values = new Float64Array(HostInput.Count);
  readonly #committed = new Float64Array(HostInput.Count);
  /** Those that the effect reads. */
  readonly #used: HostInput[];

  constructor(private readonly pools: readonly Pool[]) {
    this.#used = [...new Set(pools.flatMap(({ kind }) => kind.hostInputs.map(({ hostInput }) => hostInput!)))];
    this.forgetClicks();
  }

  setStage(stage: ArrayLike<number>, size: ArrayLike<number>): void {
    this.values.set([stage[0], stage[1], stage[0] + stage[2], stage[1] + stage[3], size[0], size[1]]);
  }

  /** Sets the x and y that start at `first`, and the flag after them. With no point, only the flag changes. */
  setPoint(first: HostInput, point: ArrayLike<number> | null): void {
    if (point) {
      this.values[first] = point[0];
      this.values[first + 1] = point[1];
    }
    this.values[first + 2] = point ? 1 : 0;
  }

  click(position: ArrayLike<number>): void {
    const { values } = this;
    const clicks = values[HostInput.Clicks];
    this.setPoint(HostInput.ClickX, position);
    values[HostInput.Clicks] = clicks + 1;
    values[HostInput.ClickAge] = 0;
  }

  ageClick({ dt }: EmitterStep): void {
    const age = this.values[HostInput.ClickAge] + dt;
    this.values[HostInput.ClickAge] = age < CLICK_MEMORY ? age : LONG_AGO;
  }

  forgetClicks(): void {
    this.values[HostInput.Clicks] = 0;
    this.values[HostInput.ClickAge] = LONG_AGO;
  }

  /** Makes today's edges those that the step before found. */
  keepEdges(): void {
    for (let side = 0; side < 4; side++) this.values[HostInput.OldLeft + side] = this.values[HostInput.Left + side];
  }

  /** Returns whether any that the effect reads has changed. */
  commit(): boolean {
    const { values, pools } = this;
    const used = this.#used;
    let hasChanged = false;
    for (let i = 0; i < used.length; i++) {
      if (values[used[i]] === this.#committed[used[i]]) continue;
      this.#committed[used[i]] = values[used[i]];
      hasChanged = true;
    }
    if (hasChanged) for (let i = 0; i < pools.length; i++) pools[i].setHostInputs(values);
    return hasChanged;
  }
}
