import { distance } from './detail.js';
import type { Point, Sample } from './types.js';

const VELOCITY_WINDOW = 100;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Follows a group of pointers. Its measures add up what each move changes, and only moves change them,
 * so none of them can jump when a finger lands or lifts.
 */
export class Tracker {
  readonly pointers = new Map<number, Point>();
  /** The centre of the pointers; after the last has lifted, where it was. */
  centre: Point = { x: 0, y: 0 };
  delta: Point = { x: 0, y: 0 };
  scale = 1;
  rotation = 0;
  /** The farthest that any pointer has been from where it landed. */
  farthest = 0;
  readonly #startPoints = new Map<number, Point>();
  /** The recent deltas, and one from before the velocity's window. */
  readonly #history: (Point & { time: number })[];

  constructor(public time: number) {
    // A moment early, so that moves on the same tick of a coarse clock still have a speed.
    this.#history = [{ ...this.delta, time: time - 0.1 }];
  }

  get velocity(): Point {
    const history = this.#history;
    const since = Math.max(this.time - VELOCITY_WINDOW, history[0].time);
    const next = history.findIndex(({ time }) => time > since);
    if (next < 0) return { x: 0, y: 0 };
    const [before, after] = [history[next - 1], history[next]];
    // A finger at rest sends no samples, so a move after a long gap did not take the whole gap.
    const share = Math.min(1, (after.time - since) / Math.min(after.time - before.time, VELOCITY_WINDOW));
    const along = (axis: keyof Point): number =>
      (this.delta[axis] - after[axis] + share * (after[axis] - before[axis])) / (this.time - since);
    return { x: along('x'), y: along('y') };
  }

  /** How far apart the pointers are. Its floor keeps the scale finite when they meet. */
  get span(): number {
    return 2 * Math.max(1, mean(this.#offsets().map((offset) => distance(offset))));
  }

  /** Time never runs backwards, even where timestamps do. */
  advance(time: number): void {
    this.time = Math.max(this.time, time);
  }

  add(sample: Sample): void {
    this.pointers.set(sample.id, sample);
    this.#startPoints.set(sample.id, sample);
    this.#findCentre();
  }

  remove(id: number): void {
    this.pointers.delete(id);
    this.#findCentre();
  }

  /** Moves all those of its pointers that have a sample, in one step. Returns whether any is somewhere new. */
  move(samples: readonly Sample[]): boolean {
    const { pointers, delta, centre, span } = this;
    const moved = samples.filter((sample) => pointers.has(sample.id) && distance(sample, pointers.get(sample.id)));
    if (!moved.length) return false;
    const before = this.#offsets();
    for (const sample of moved) {
      pointers.set(sample.id, sample);
      this.farthest = Math.max(this.farthest, distance(sample, this.#startPoints.get(sample.id)));
    }
    this.#findCentre();
    const after = this.#offsets();

    this.delta = { x: delta.x + (this.centre.x - centre.x), y: delta.y + (this.centre.y - centre.y) };
    this.scale *= this.span / span;
    // The turn that best fits all fingers; one near the centre counts for little.
    const across = mean(before.map(({ x, y }, i) => x * after[i].y - y * after[i].x));
    const along = mean(before.map(({ x, y }, i) => x * after[i].x + y * after[i].y));
    this.rotation += (Math.atan2(across, along) * 180) / Math.PI;

    this.#history.push({ ...this.delta, time: this.time });
    while (this.#history[1].time < this.time - VELOCITY_WINDOW) this.#history.shift();
    return true;
  }

  #findCentre(): void {
    const points = [...this.pointers.values()];
    if (points.length) this.centre = { x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) };
  }

  #offsets(): Point[] {
    return [...this.pointers.values()].map(({ x, y }) => ({ x: x - this.centre.x, y: y - this.centre.y }));
  }
}
