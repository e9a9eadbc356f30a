import { distance } from './detail.js';
import { RECOGNISERS } from './recognisers.js';
import type { Phase, Stroke } from './stroke.js';
import type { Sample } from './types.js';

/** Takes each sample once, and hands it to the strokes of all zones that its pointer landed in. */
export class StrokeRouter {
  /** By pointer id, from the innermost zone outwards. */
  readonly strokes = new Map<number, Stroke[]>();
  readonly #waiting = new Map<number, Sample>();

  /** Call it for each zone under the pointer, from the inside out. */
  down(stroke: Stroke, sample: Sample): void {
    this.flush();
    const others = this.strokes.get(sample.id) ?? [];
    for (const other of others) {
      other.neighbours.add(stroke);
      stroke.neighbours.add(other);
      stroke.inner.add(other);
    }
    this.strokes.set(sample.id, [...others, stroke]);
    stroke.tracker.advance(sample.time);
    stroke.tracker.add(sample);
    stroke.mostFingers = Math.max(stroke.mostFingers, stroke.fingers);
    rebase(stroke);
    for (const each of stroke.neighbours) each.zone.update();
  }

  /** Lets time pass for a pointer that is at rest. */
  wait(id: number, time: number): void {
    for (const stroke of this.#strokesOf(id)) stroke.tracker.advance(time);
    recognise(this.#strokesOf(id), 'time');
  }

  /**
   * Fingers that move together are reported one after the other, and half of such a move would look like a pinch. So a
   * sample waits for those of the other fingers. Returns whether it does: `flush()` must then follow soon, since a
   * finger at rest sends none.
   */
  move(sample: Sample): boolean {
    const waiting = this.#waiting;
    if (waiting.has(sample.id)) this.flush();
    waiting.set(sample.id, sample);
    const lacksFinger = ({ tracker }: Stroke): boolean => [...tracker.pointers.keys()].some((id) => !waiting.has(id));
    if ([...waiting.keys()].some((id) => this.#strokesOf(id).some(lacksFinger))) return true;
    this.flush();
    return false;
  }

  /** Judges the samples that wait. */
  flush(): void {
    const samples = [...this.#waiting.values()];
    this.#waiting.clear();
    for (const { id, time } of samples) this.wait(id, time);
    const strokes = new Set(samples.flatMap(({ id }) => this.#strokesOf(id)));
    const moved = [...strokes].filter(({ tracker }) => tracker.move(samples));
    for (const stroke of moved) stroke.hasMoved ||= distance(stroke.tracker.delta) > stroke.zone.settings().threshold;
    // A zone has more zones within it than any of those has.
    moved.sort((a, b) => a.inner.size - b.inner.size);
    recognise(moved, 'move');
  }

  up(sample: Sample): void {
    this.move(sample);
    this.flush();
    recognise(this.#strokesOf(sample.id), 'up');
    this.#remove(sample.id);
  }

  /** The pointer is gone without being lifted. */
  cancel(id: number): void {
    this.flush();
    for (const stroke of this.#strokesOf(id)) stroke.close();
    this.#remove(id);
  }

  #remove(id: number): void {
    const strokes = this.#strokesOf(id);
    this.strokes.delete(id);
    for (const stroke of strokes) {
      stroke.tracker.remove(id);
      rebase(stroke);
      if (!stroke.fingers) stroke.close();
    }
  }

  #strokesOf(id: number): Stroke[] {
    return this.strokes.get(id) ?? [];
  }
}

function recognise(strokes: readonly Stroke[], phase: Phase): void {
  for (const recogniser of RECOGNISERS) for (const stroke of strokes) recogniser(stroke, phase);
  for (const stroke of strokes) stroke.zone.update();
}

/** A pinch that has yet to start counts from the fingers as they are now. */
function rebase(stroke: Stroke): void {
  const { scale, rotation, delta } = stroke.tracker;
  if (stroke.isActive('pinch') || stroke.isActive('rotate')) return;
  Object.assign(stroke.base, { scale, rotation, delta });
  stroke.reported.pinch = stroke.reported.rotate = delta;
}
