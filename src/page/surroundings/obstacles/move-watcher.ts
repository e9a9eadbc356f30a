import { autoUpdate } from '@floating-ui/dom';
import { windowOf } from '../../flat-tree.js';

/** Tells when any of some elements may have moved or changed its size, and reads no layout while none has. */
export class MoveWatcher {
  readonly #elements = new Set<Element>();
  readonly #sizes: ResizeObserver;
  readonly #sight: IntersectionObserver;
  /** For each element in sight, what ends its close watch. One out of sight would have that read the layout every second. */
  readonly #inSight = new Map<Element, (() => void) | undefined>();

  constructor(
    beside: Element,
    private readonly onMove: () => void,
    signal: AbortSignal,
  ) {
    const view = windowOf(beside);
    this.#sizes = new view.ResizeObserver(onMove);
    this.#sight = new view.IntersectionObserver(
      (entries) => {
        for (const { target, intersectionRatio } of entries) {
          this.#forget(target);
          if (intersectionRatio > 0 && this.#elements.has(target)) this.#inSight.set(target, undefined);
        }
        onMove();
      },
      { threshold: [0, 1e-4] },
    );
    for (const type of ['scroll', 'resize'])
      view.addEventListener(type, onMove, { signal, capture: true, passive: true });
    signal.addEventListener('abort', () => this.watch([]));
  }

  watch(elements: readonly Element[]): void {
    const wanted = new Set(elements);
    for (const element of new Set([...this.#elements, ...wanted])) {
      if (wanted.has(element) === this.#elements.has(element)) continue;
      for (const observer of [this.#sizes, this.#sight])
        observer[wanted.has(element) ? 'observe' : 'unobserve'](element);
      if (!this.#elements.delete(element)) this.#elements.add(element);
      this.#forget(element);
    }
  }

  /** While things move they are measured in every frame anyway, and a close watch would only make new observers. */
  set isAlert(isAlert: boolean) {
    for (const [element, stop] of this.#inSight) {
      if (isAlert === Boolean(stop)) continue;
      stop?.();
      this.#inSight.set(
        element,
        isAlert ? autoUpdate(element, null, this.onMove, { elementResize: false, ancestorResize: false }) : undefined,
      );
    }
  }

  #forget(element: Element): void {
    this.#inSight.get(element)?.();
    this.#inSight.delete(element);
  }
}
