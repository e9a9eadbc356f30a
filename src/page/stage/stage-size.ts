import type { Size } from '../../render/camera.js';
import { zoomOf } from '../client-space.js';
import { windowOf } from '../flat-tree.js';

/** Browsers draw nothing on a canvas that is too large, so a longer side gets fewer pixels. */
const LONGEST_SIDE = 8192;

/** Follows the size of a box, in CSS pixels and in device pixels. */
export class StageSize implements Size {
  width = 0;
  height = 0;
  readonly #box: HTMLElement;
  readonly #onResize: () => void;
  readonly #observer: ResizeObserver;
  readonly #pixels = { width: 1, height: 1 };
  /** CSS `zoom` gives a box more pixels, and leaves its computed size as it was. */
  #zoom = 1;
  #watchingRatio?: AbortController;
  #renewal?: ReturnType<typeof setTimeout>;
  /** How many device pixels the browser says that the box covers. */
  #covered?: ResizeObserverSize;

  /** @param zoomProbe An element whose content box changes with CSS `zoom`. */
  constructor(
    box: HTMLElement,
    private readonly zoomProbe: Element | undefined,
    onResize: () => void,
  ) {
    this.#box = box;
    this.#onResize = onResize;
    this.#observer = new (windowOf(box).ResizeObserver)((entries) =>
      this.#resized(entries.find(({ target }) => target === box)),
    );
    this.#observe();
    this.#watchRatio();
  }

  get isEmpty(): boolean {
    return !this.width || !this.height;
  }

  /** The result is reused. */
  inPixels(maxRatio: number): Size {
    const ratio = Math.min(devicePixelRatio, maxRatio) * this.#zoom;
    this.#pixels.width = devicePixels(this.width * ratio, this.#covered?.inlineSize);
    this.#pixels.height = devicePixels(this.height * ratio, this.#covered?.blockSize);
    return this.#pixels;
  }

  /** Reads the layout now, for callers that cannot wait for the observer. */
  measure(): void {
    const { width, height } = this;
    this.#read();
    if (width === this.width && height === this.height) return;
    // If the size changes back before the next frame, the observer sees no change, so it starts afresh.
    // Doing that now could fall within another observer's callback, which browsers report as an error.
    clearTimeout(this.#renewal);
    this.#renewal = setTimeout(() => this.#observe());
  }

  dispose(): void {
    clearTimeout(this.#renewal);
    this.#observer.disconnect();
    this.#watchingRatio?.abort();
  }

  #observe(): void {
    const hasDevicePixels = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    this.#observer.disconnect();
    this.#observer.observe(this.#box, { box: hasDevicePixels ? 'device-pixel-content-box' : 'content-box' });
    if (!hasDevicePixels && this.zoomProbe) this.#observer.observe(this.zoomProbe);
  }

  #read(): void {
    const box = this.#box;
    // Computed sizes keep their fractions and ignore transforms, but are not lengths when nothing is laid out.
    const style = box.clientWidth || box.clientHeight ? getComputedStyle(box) : undefined;
    this.width = style ? parseFloat(style.width) : 0;
    this.height = style ? parseFloat(style.height) : 0;
    this.#zoom = zoomOf(box);
  }

  #resized(entry?: ResizeObserverEntry): void {
    this.#covered = entry?.devicePixelContentBoxSize?.[0] ?? this.#covered;
    this.#read();
    this.#onResize();
  }

  /** Not every browser reports a move to another screen as a resize. */
  #watchRatio(): void {
    this.#watchingRatio?.abort();
    const { signal } = (this.#watchingRatio = new AbortController());
    const changed = (): void => {
      this.#watchRatio();
      this.#resized();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { signal });
  }
}

/** Only the browser knows which way an edge was snapped. But its figure may be stale, and ignores an emulated ratio. */
function devicePixels(exact: number, reported: number | undefined): number {
  const whole = reported !== undefined && Math.abs(reported - exact) < 1 ? reported : Math.round(exact);
  return Math.max(1, Math.min(whole, LONGEST_SIDE));
}
