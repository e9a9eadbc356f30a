import { windowOf } from '../flat-tree.js';

/** Whether an element is in sight, and whether the user asks for less motion. */
export class Visibility {
  wantsLessMotion: boolean;
  readonly #document: Document;
  readonly #observer: IntersectionObserver;
  readonly #listening = new AbortController();
  /** The observer first reports after a frame, and that frame should not be empty. */
  #isOnScreen = true;

  constructor(element: Element, onChange: () => void) {
    this.#document = element.ownerDocument;
    this.#observer = new (windowOf(element).IntersectionObserver)((entries) => {
      const wasOnScreen = this.#isOnScreen;
      this.#isOnScreen = entries.at(-1)!.isIntersecting;
      if (wasOnScreen !== this.#isOnScreen) onChange();
    });
    this.#observer.observe(element);
    const { signal } = this.#listening;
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
    return this.#isOnScreen && !this.#document.hidden;
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#listening.abort();
  }
}
