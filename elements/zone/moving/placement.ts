import { STILL } from '../../../src/gestures/detail.js';
import { byAxis } from '../../../src/gestures/motion/geometry.js';
import { glide, type Motion } from '../../../src/gestures/motion/motion.js';
import type { Transform } from '../../../src/gestures/types.js';
import { windowOf } from '../../../src/page/flat-tree.js';
import type { ZoneContext } from '../zone-context.js';
import { isSame, type MovedElement } from './moved-element.js';

/** How many frames a framework may take to render a transform back onto the zone. */
const ECHO_FRAMES = 4;
/** Milliseconds. A first frame that is later than this does not make a motion skip. */
const LONGEST_WAIT = 50;

/** Where a zone's moved element is and is heading. It shows each change, and fires `transform` and `settle`. */
export class Placement {
  moved?: MovedElement;
  #motion?: Motion;
  #elapsed = 0;
  #cancelFrame?: () => void;
  /** The last few transforms since it was at rest, the newest first. */
  #reported: Transform[] = [];
  #isReporting = false;

  /** @param isHeld Whether a finger keeps the element from being at rest. */
  constructor(
    private readonly zone: ZoneContext,
    private readonly isHeld: () => boolean,
  ) {}

  get now(): Transform {
    return this.zone.host.transform;
  }

  /** Where the element will be once its motion is over. */
  get goal(): Transform {
    return this.#motion?.end ?? this.now;
  }

  get isInFlight(): boolean {
    return Boolean(this.#motion);
  }

  get isReduced(): boolean {
    return windowOf(this.zone.element).matchMedia('(prefers-reduced-motion: reduce)').matches;
  }

  /** Whether a page is only handing back what it has just been told. A listener knows the newest. */
  isEcho(transform: Transform): boolean {
    return this.#reported.slice(0, this.#isReporting ? 1 : undefined).some((each) => isSame(each, transform));
  }

  write(transform: Transform): void {
    if (isSame(transform, this.now)) return;
    this.moved?.write((this.zone.host.transform = transform));
    this.#reported = [transform, ...this.#reported.slice(0, ECHO_FRAMES)];
    this.#isReporting = true;
    this.#fire('transform');
    this.#isReporting = false;
  }

  jumpTo(transform: Transform): void {
    this.stop();
    this.write(transform);
    // A listener may have set it going again.
    if (!this.#reported.length || this.isInFlight || this.isHeld()) return;
    this.#reported = [];
    this.#fire('settle');
  }

  /** The element keeps the speed that it has, so that a key that repeats moves it smoothly. */
  glideTo(end: Transform): void {
    const [motion, time] = [this.#motion, this.#elapsed];
    const velocity = motion ? byAxis((axis) => motion.at(time + 1)[axis] - motion.at(time)[axis]) : STILL;
    this.play(glide(this.now, end, velocity));
  }

  play(motion: Motion): void {
    if (this.isReduced || !motion.duration) return this.jumpTo(motion.end);
    this.stop();
    this.#motion = motion;
    this.#elapsed = 0;
    const view = windowOf(this.zone.element);
    const asked = view.performance.now();
    let start: number | undefined;
    const step = (time: number): void => {
      start ??= time - Math.max(0, Math.min(time - asked, LONGEST_WAIT));
      this.#elapsed = time - start;
      if (this.#elapsed >= motion.duration) return this.jumpTo(motion.end);
      frame = view.requestAnimationFrame(step);
      this.write(motion.at(this.#elapsed));
    };
    let frame = view.requestAnimationFrame(step);
    this.#cancelFrame = () => view.cancelAnimationFrame(frame);
  }

  stop(): void {
    this.#cancelFrame?.();
    this.#motion = this.#cancelFrame = undefined;
  }

  #fire(type: string): void {
    const { element, isLive } = this.zone;
    if (isLive)
      element.dispatchEvent(new CustomEvent(type, { detail: { ...this.now }, bubbles: true, composed: true }));
  }
}
