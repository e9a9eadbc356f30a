import { vec3 } from 'gl-matrix';
import type { Effect } from '../../playback/effect.js';
import type { Drawable } from '../../render/sprites/draw-plan.js';
import { JoiningDrawPlan } from '../../render/sprites/joining-draw-plan.js';
import type { View } from '../../runtime/sim/batch.js';

/** Records go to the GPU as a texture with this many texels in a row, of four floats each. */
export const ROW_TEXELS = 1024;
export const ROW_FLOATS = 4 * ROW_TEXELS;

/** One effect's draw calls and their records. They are written when someone needs them, and at most once for each view. */
export class Records {
  readonly plan = new JoiningDrawPlan();
  /** The camera's axes that the records were written for. At first those of a flat stage. */
  readonly view = {
    right: Float64Array.of(1, 0, 0),
    up: Float64Array.of(0, -1, 0),
    dir: Float64Array.of(0, 0, -1),
    interpolate: true,
  };
  /** Goes up whenever the records are written. */
  version = 0;
  isStale = true;
  readonly #drawables: Drawable[] = [];

  /** The height of a texture that holds all of `plan.records`. */
  get rows(): number {
    return this.plan.records.length / ROW_FLOATS;
  }

  lookAlong(view: View): void {
    for (const axis of ['right', 'up', 'dir'] as const) {
      if (vec3.exactEquals(this.view[axis], view[axis] as vec3)) continue;
      this.view[axis].set(view[axis]);
      this.isStale = true;
    }
  }

  write(effect: Effect, density: number): void {
    if (!this.isStale) return;
    const { plan } = this;
    this.#drawables.length = 0;
    effect.collect(this.view, this.#drawables, density);
    plan.make(this.#drawables);
    if (this.rows % 1 || !this.rows) {
      const wholeRows = new Float32Array(Math.max(1, Math.ceil(this.rows)) * ROW_FLOATS);
      wholeRows.set(plan.records);
      plan.records = wholeRows;
    }
    this.version++;
    this.isStale = false;
  }

  clear(): void {
    this.#drawables.length = 0;
    this.plan.forget();
    this.plan.records = new Float32Array(0);
    this.isStale = true;
  }
}
