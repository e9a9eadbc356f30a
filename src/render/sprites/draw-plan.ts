import type { Batch } from '../../runtime/sim/batch.js';

import type { Frame } from '../../textures/texture.js';
import type { Placement } from '../camera.js';
import { layoutOf, StyleChannel, type Layout } from './layout.js';

/** Fewer floats than this are copied faster by a loop than through a new view. */
const SHORT_COPY = 256;

/** The particles of one emitter, as a renderer sees them. */
export interface Drawable extends Placement {
  readonly batch: Batch;
  frame: Frame;
}

/** One draw call. */
export class Draw {
  /** Its first batch, whose texture, grid, blending and placement hold for all. */
  first!: Drawable;
  layout!: Layout;
  readonly constants = new Float32Array(StyleChannel.End);
  count = 0;
  /** Where its records start in the plan's. */
  start = 0;
}

/** Gives each batch a draw call, and lays all their records end to end. */
export class DrawPlan {
  /** The first `length` count. The rest are kept for later frames. */
  readonly draws: Draw[] = [];
  length = 0;
  records = new Float32Array(0);
  /** How many floats of `records` are in use. */
  used = 0;

  make(drawables: readonly Drawable[]): void {
    this.length = this.used = 0;
    for (let from = 0; from < drawables.length;) {
      const draw = (this.draws[this.length++] ??= new Draw());
      const { batch } = (draw.first = drawables[from]);
      const layout = (draw.layout = layoutOf(batch.look));
      draw.constants.set(layout.constants);
      draw.count = batch.count;
      draw.start = this.used;
      from = this.fill(draw, drawables, from);
    }
  }

  /** Lets go of effects that may be gone. */
  forget(): void {
    this.draws.length = this.length = 0;
  }

  /** Writes the records of a draw that starts at `from`, and returns where the next one starts. */
  protected fill(draw: Draw, _drawables: readonly Drawable[], from: number): number {
    this.reserve(draw);
    this.copy(draw.first.batch);
    return from + 1;
  }

  protected reserve({ count, layout }: Draw): void {
    const floats = count * layout.recordSize;
    if (this.used + floats <= this.records.length) return;
    const larger = new Float32Array(Math.ceil(1.5 * (this.used + floats)));
    larger.set(this.records);
    this.records = larger;
  }

  protected copy({ look, count, data, offset }: Batch): void {
    const { records, used } = this;
    const floats = count * look.recordSize;
    if (floats > SHORT_COPY) records.set(data.subarray(offset, offset + floats), used);
    else for (let i = 0; i < floats; i++) records[used + i] = data[offset + i];
    this.used += floats;
  }
}
