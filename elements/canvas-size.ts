import type { Size } from './attribute-values.js';

/** Keeps a canvas at one pixel per device pixel, and knows its size in CSS pixels. */
export class CanvasSize implements Size {
  width = 0;
  height = 0;
  readonly #canvas: HTMLCanvasElement;
  readonly #onResize: () => void;
  readonly #observer = new ResizeObserver((entries) => this.#resized(entries.at(-1)));
  #watchingRatio?: AbortController;
  /** How many device pixels the browser says that the canvas covers. */
  #covered?: ResizeObserverSize;

  constructor(canvas: HTMLCanvasElement, onResize: () => void) {
    this.#canvas = canvas;
    this.#onResize = onResize;
    const hasDevicePixels = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    this.#observer.observe(canvas, { box: hasDevicePixels ? 'device-pixel-content-box' : 'content-box' });
    this.#watchRatio();
  }

  /** Reads the layout now, for callers that cannot wait for the observer. */
  measure(): void {
    const canvas = this.#canvas;
    // Computed sizes keep their fractions and ignore transforms, but are not lengths when nothing is laid out.
    const style = canvas.clientWidth || canvas.clientHeight ? getComputedStyle(canvas) : undefined;
    this.width = style ? parseFloat(style.width) : 0;
    this.height = style ? parseFloat(style.height) : 0;
    const [width, height] = [
      devicePixels(this.width, this.#covered?.inlineSize),
      devicePixels(this.height, this.#covered?.blockSize),
    ];
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#watchingRatio?.abort();
  }

  #resized(entry?: ResizeObserverEntry): void {
    this.#covered = entry?.devicePixelContentBoxSize?.[0] ?? this.#covered;
    this.measure();
    this.#onResize();
  }

  /** Not every browser reports a move to another screen as a resize. */
  #watchRatio(): void {
    this.#watchingRatio = new AbortController();
    const changed = (): void => {
      this.#watchRatio();
      this.#resized();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
      once: true,
      signal: this.#watchingRatio.signal,
    });
  }
}

/** Only the browser knows which way an edge was snapped. But its figure may be stale, and ignores an emulated ratio. */
function devicePixels(cssPixels: number, reported: number | undefined): number {
  const exact = cssPixels * devicePixelRatio;
  return Math.max(1, reported !== undefined && Math.abs(reported - exact) < 1 ? reported : Math.round(exact));
}
