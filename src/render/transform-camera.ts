import { Channel } from '../plan/layouts.js';
import { readChannel, SegmentEnd, type Batch, type Look } from '../runtime/sim/batch.js';
import type { Placement, TransformCamera } from './camera.js';
import { countRecords } from './renderer.js';
import type { Drawable } from './sprites/draw-plan.js';

const IN_PLACE: Placement = { scale: Float64Array.of(1, 1, 1), offset: new Float64Array(3) };
const EVERY_CHANNEL = {
  recordSize: Channel.Count,
  words: Array.from({ length: Channel.Count }, (_, channel) => channel),
  constants: new Float32Array(Channel.Count),
};

/** Passes every particle through a user's camera, into records of its own. */
export class TransformCameraPass {
  readonly #looks = new WeakMap<Look, Look>();
  readonly #position = [0, 0, 0];
  readonly #size = [0, 0];
  #data = new Float32Array(0);
  #used = 0;

  /** The result holds until the next call. */
  apply(camera: TransformCamera, drawables: readonly Drawable[]): Drawable[] {
    const needed = Channel.Count * countRecords(drawables, false) + 2 * SegmentEnd.Size * countRecords(drawables, true);
    if (needed > this.#data.length) this.#data = new Float32Array(2 * needed);
    this.#used = 0;
    return drawables
      .map((drawable) => ({
        ...IN_PLACE,
        frame: drawable.frame,
        batch: drawable.batch.look.segments
          ? this.#transformSegments(camera, drawable)
          : this.#transform(camera, drawable),
      }))
      .filter(({ batch }) => batch.count);
  }

  /** To the camera, each end is a particle as wide as the segment is there. */
  #transformSegments(camera: TransformCamera, { batch, scale, offset }: Drawable): Batch {
    const [data, position, size] = [this.#data, this.#position, this.#size];
    const { look, count } = batch;
    const start = this.#used;
    for (let record = 0; record < count; record++) {
      let isShown = true;
      for (let word = 0; word < look.recordSize; word++)
        data[this.#used + word] = batch.data[batch.offset + record * look.recordSize + word];
      for (let at = this.#used; at < this.#used + look.recordSize; at += SegmentEnd.Size) {
        const width = 2 * Math.hypot(data[at + SegmentEnd.SideRight], data[at + SegmentEnd.SideUp]);
        for (let i = 0; i < 3; i++) position[i] = offset[i] + scale[i] * data[at + i];
        for (let i = 0; i < 2; i++) size[i] = scale[i] * width;
        isShown &&= camera.transform(position, size) !== false;
        for (let i = 0; i < 3; i++) data[at + i] = position[i];
        for (let i = 0; i < 2; i++) data[at + SegmentEnd.SideRight + i] *= size[i] / (width || 1);
      }
      if (isShown) this.#used += look.recordSize;
    }
    return { look, count: (this.#used - start) / look.recordSize, data, offset: start };
  }

  #transform(camera: TransformCamera, { batch, scale, offset }: Drawable): Batch {
    const [data, position, size] = [this.#data, this.#position, this.#size];
    const start = this.#used;
    for (let record = 0; record < batch.count; record++) {
      const at = this.#used;
      for (let channel = 0; channel < Channel.Count; channel++)
        data[at + channel] = readChannel(batch, record, channel);
      for (let i = 0; i < 3; i++) position[i] = offset[i] + scale[i] * data[at + Channel.X + i];
      for (let i = 0; i < 2; i++) size[i] = scale[i] * data[at + Channel.Width + i];
      if (camera.transform(position, size) === false) continue;
      for (let i = 0; i < 3; i++) data[at + Channel.X + i] = position[i];
      for (let i = 0; i < 2; i++) data[at + Channel.Width + i] = size[i];
      this.#used += Channel.Count;
    }
    if (!this.#looks.has(batch.look)) this.#looks.set(batch.look, { ...batch.look, ...EVERY_CHANNEL });
    return { look: this.#looks.get(batch.look)!, count: (this.#used - start) / Channel.Count, data, offset: start };
  }
}
