import { windowOf } from '../flat-tree.js';

/** A longer gap, such as a hidden tab leaves, plays as this many seconds. */
const LONGEST_FRAME = 0.1;

/** If a frame's own work is most of the gap, catching up would only make the next one slower still. */
const LONGEST_BUSY_FRAME = 1 / 30;

/** Calls `onFrame` with the seconds since the last frame, for as long as it returns true. */
export class FrameLoop {
  #request = 0;
  #window?: Window;
  #lastTime?: number;
  /** Milliseconds that the last frame's script took. */
  #work = 0;

  constructor(
    private readonly element: Element,
    private readonly onFrame: (seconds: number) => boolean,
  ) {}

  /** Asks for at least one more frame. */
  wake(): void {
    this.#request ||= (this.#window = windowOf(this.element)).requestAnimationFrame(this.#tick);
  }

  stop(): void {
    this.#window?.cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#lastTime = undefined;
  }

  readonly #tick = (time: number): void => {
    const gap = time - (this.#lastTime ?? time);
    const seconds = Math.min(gap / 1000, 2 * this.#work > gap ? LONGEST_BUSY_FRAME : LONGEST_FRAME);
    const start = performance.now();
    this.#request = 0;
    this.#lastTime = time;
    if (this.onFrame(seconds)) this.wake();
    else this.#lastTime = undefined;
    this.#work = Math.round(performance.now() - start);
  };
}
