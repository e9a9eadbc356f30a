import { windowOf } from '../flat-tree.js';

/** A longer gap, such as a hidden tab leaves, plays as this many seconds. */
const LONGEST_FRAME = 0.1;

/** Calls `onFrame` with the seconds since the last frame, for as long as it returns true. */
export class FrameLoop {
  #request = 0;
  #window?: Window;
  #lastTime?: number;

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
    const seconds = Math.min((time - (this.#lastTime ?? time)) / 1000, LONGEST_FRAME);
    this.#request = 0;
    this.#lastTime = time;
    if (this.onFrame(seconds)) this.wake();
    else this.#lastTime = undefined;
  };
}
