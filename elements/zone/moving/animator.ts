import { STILL } from '../../../src/gestures/detail.js';
import { byAxis } from '../../../src/gestures/motion/geometry.js';
import type { Motion } from '../../../src/gestures/motion/motion.js';
import type { Point, Transform } from '../../../src/gestures/types.js';

/** Milliseconds. A first frame that is later than this does not make the motion skip. */
const LONGEST_WAIT = 50;

/** Plays one motion at a time, on a window's frames. */
export class Animator {
  motion?: Motion;
  #elapsed = 0;
  #cancel?: () => void;

  /** In pixels per millisecond, at the last frame. */
  get velocity(): Point {
    const { motion } = this;
    return motion ? byAxis((axis) => motion.at(this.#elapsed + 1)[axis] - motion.at(this.#elapsed)[axis]) : STILL;
  }

  play(view: Window, motion: Motion, show: (transform: Transform, isLast: boolean) => void): void {
    this.stop();
    this.motion = motion;
    this.#elapsed = 0;
    const asked = view.performance.now();
    let start: number | undefined;
    const step = (time: number): void => {
      start ??= time - Math.max(0, Math.min(time - asked, LONGEST_WAIT));
      this.#elapsed = time - start;
      const isLast = this.#elapsed >= motion.duration;
      if (!isLast) frame = view.requestAnimationFrame(step);
      show(isLast ? motion.end : motion.at(this.#elapsed), isLast);
    };
    let frame = view.requestAnimationFrame(step);
    this.#cancel = () => view.cancelAnimationFrame(frame);
  }

  stop(): void {
    this.#cancel?.();
    this.motion = this.#cancel = undefined;
  }
}
