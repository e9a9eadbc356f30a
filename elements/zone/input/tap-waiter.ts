import { completesDoubleTap } from '../../../src/gestures/tap-counter.js';

/** Holds a tap back until no second one can follow. The two taps of a double tap are never fired. */
export class TapWaiter {
  #fire?: () => void;
  #timer?: ReturnType<typeof setTimeout>;
  #isDue = false;

  /** @param isHeld Whether a pointer is down that may yet be the second tap. */
  constructor(private readonly isHeld: () => boolean) {}

  add(count: number, delay: number, fire: () => void): void {
    if (completesDoubleTap(count)) return this.drop();
    this.flush();
    this.#fire = fire;
    this.#timer = setTimeout(() => {
      this.#isDue = true;
      this.review();
    }, delay);
  }

  /** Call it when the pointer may have lifted, or turned into something else. */
  review(): void {
    if (this.#isDue && !this.isHeld()) this.flush();
  }

  flush(): void {
    const fire = this.#fire;
    this.drop();
    fire?.();
  }

  drop(): void {
    clearTimeout(this.#timer);
    this.#fire = undefined;
    this.#isDue = false;
  }
}
