import { glide, type Motion } from '../../../src/gestures/motion/motion.js';
import type { Transform } from '../../../src/gestures/types.js';
import { windowOf } from '../../../src/page/flat-tree.js';
import type { ZoneContext } from '../zone-context.js';
import { Animator } from './animator.js';
import { isSame, type MovedElement } from './moved-element.js';

/** How many frames a framework may take to render a transform back onto the zone. */
const ECHO_FRAMES = 4;

/** Where a zone's moved element is and is heading. It shows each change, and fires `transform` and `settle`. */
export class Placement {
  moved?: MovedElement;
  readonly #animator = new Animator();
  /** The last few transforms since it was at rest, the newest first. */
  #reported: Transform[] = [];
  #isReporting = false;

  /** @param isHeld Whether a finger keeps it from being at rest. */
  constructor(
    private readonly zone: ZoneContext,
    private readonly isHeld: () => boolean,
  ) {}

  get now(): Transform {
    return this.zone.host.transform;
  }

  /** Where it will be once its motion is over. */
  get goal(): Transform {
    return this.#animator.motion?.end ?? this.now;
  }

  get isInFlight(): boolean {
    return Boolean(this.#animator.motion);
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

  /** It keeps the speed that it has, so that a key that repeats moves it smoothly. */
  glideTo(end: Transform): void {
    this.play(glide(this.now, end, this.#animator.velocity));
  }

  play(motion: Motion): void {
    if (this.isReduced || !motion.duration) return this.jumpTo(motion.end);
    this.#animator.play(windowOf(this.zone.element), motion, (transform, isLast) =>
      isLast ? this.jumpTo(transform) : this.write(transform),
    );
  }

  stop(): void {
    this.#animator.stop();
  }

  #fire(type: string): void {
    const { element, isLive } = this.zone;
    if (isLive)
      element.dispatchEvent(new CustomEvent(type, { detail: { ...this.now }, bubbles: true, composed: true }));
  }
}
