import { windowOf } from '../flat-tree.js';

/** Whether an element is in sight, and whether the user asks for less motion. */
export class Visibility {
  wantsLessMotion: boolean;
  readonly #document: Document;
  readonly #observer: IntersectionObserver;
  readonly #listening = new AbortController();
  /** The observer first reports after a frame, and that frame should not be empty. */
  #isOnScreen = true;
  #isShown = true;

  /** @param probe An element inside it, with a transition on `visibility`, which is the only way to hear of a change. */
  constructor(element: Element, probe: Element, onChange: () => void) {
    this.#document = element.ownerDocument;
    const review = (): void => {
      const wasShown = this.#isShown;
      this.#isShown = this.#isOnScreen && getComputedStyle(element).visibility === 'visible';
      if (wasShown !== this.#isShown) onChange();
    };
    this.#observer = new (windowOf(element).IntersectionObserver)((entries) => {
      this.#isOnScreen = entries.at(-1)!.isIntersecting;
      review();
    });
    this.#observer.observe(element);
    const { signal } = this.#listening;
    probe.addEventListener('transitionend', review, { signal });
    this.#document.addEventListener('visibilitychange', onChange, { signal });

    const lessMotion = matchMedia('(prefers-reduced-motion: reduce)');
    const motionChanged = (): void => {
      this.wantsLessMotion = lessMotion.matches;
      onChange();
    };
    this.wantsLessMotion = lessMotion.matches;
    lessMotion.addEventListener('change', motionChanged, { signal });
  }

  get isInSight(): boolean {
    return this.#isShown && !this.#document.hidden;
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#listening.abort();
  }
}
