import { autoUpdate } from '@floating-ui/dom';
import type { Position } from '../../playback/options/values.js';
import type { SourcePixels } from '../../runtime/extras/source/pixels.js';
import { messageOf, NeutrinoError } from '../../support/errors.js';
import { edgesOf } from '../client-space.js';
import { findElement } from '../find-element.js';
import { windowOf } from '../flat-tree.js';
import type { StageOnPage } from '../stage/stage-on-page.js';
import { ElementPainter } from './painting/element-painter.js';

/** Milliseconds for which an effect counts as loading while its source is not there. A lazy image may never come. */
const PATIENCE = 1000;
/** A larger source is read at a lower resolution. */
const MOST_PIXELS = 4_000_000;
/** Lengths that differ by less than this share are the same. */
const TOLERANCE = 0.001;
const CONTENT_EVENTS = ['load', 'error', 'loadeddata', 'seeked'];

type Bytes = SourcePixels & { data: Uint8ClampedArray };

export interface SourceClient {
  readonly element: Element;
  readonly stage?: StageOnPage;
  /** It may have moved, or have other pixels. */
  sourceChanged(): void;
  sourceFailed(error: unknown): void;
  warn(message: string): void;
}

function isSameImage(a: SourcePixels, b: SourcePixels): boolean {
  if (a.width !== b.width || a.height !== b.height) return false;
  for (let i = 0; a.data !== b.data && i < a.data.length; i++) if (a.data[i] !== b.data[i]) return false;
  return true;
}

/** Follows an effect's source through the page, and keeps a picture of it. One that leaves stays as it last was. */
export class SourceWatcher {
  centre?: Position;
  pixels?: Bytes;
  readonly #painter = new ElementPainter(() => this.#contentChanged());
  #element?: Element;
  #following?: AbortController;
  /** Whether to measure it, and whether to paint it, in the next update. */
  #mayHaveMoved = true;
  #mayLookDifferent = true;
  #painted?: { image: Bytes; margin: number; width: number; height: number; colour: string };
  #onChange?: () => void;
  #hasWarned = false;

  constructor(
    private readonly client: SourceClient,
    private readonly given: string | Element,
    private readonly life: AbortSignal,
  ) {
    const { ownerDocument } = client.element;
    // The element may come later, or be replaced.
    const arrivals = new MutationObserver(() => this.#find() && this.#mayMove());
    for (const root of new Set([client.element.getRootNode(), ownerDocument]))
      arrivals.observe(root, { childList: true, subtree: true });
    // A change of theme shows in its colour.
    const themes = new MutationObserver(this.#mayMove);
    for (const each of [ownerDocument.documentElement, ownerDocument.body])
      if (each) themes.observe(each, { attributes: true });
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', this.#mayMove, { signal: life });
    ownerDocument.fonts.addEventListener('loadingdone', this.#contentChanged, { signal: life });
    life.addEventListener('abort', () => {
      for (const observer of [arrivals, themes]) observer.disconnect();
      this.#following?.abort();
      this.#onChange?.();
    });
  }

  get #name(): string {
    return typeof this.given === 'string' ? `source="${this.given}"` : 'its source';
  }

  /** Resolves when there is a picture, or after a while without. */
  async waitForPixels(): Promise<void> {
    const deadline = performance.now() + PATIENCE;
    for (this.refresh(); !this.life.aborted;) {
      this.client.stage?.measure();
      this.update(true);
      if (this.pixels) return;
      if (performance.now() >= deadline) break;
      await new Promise<void>((resume) => setTimeout((this.#onChange = resume), deadline - performance.now()));
    }
    const box = this.#element?.getBoundingClientRect();
    if (this.life.aborted || (box?.width && box.height)) return;
    const problem = box ? 'has no size so far (to hide it, use visibility: hidden)' : 'matches no element so far';
    this.client.warn(`${this.#name} ${problem}, so the effect waits`);
  }

  invalidate(): void {
    this.#mayHaveMoved = true;
  }

  refresh(): void {
    this.#mayHaveMoved = this.#mayLookDifferent = true;
  }

  /** Throws if the pixels cannot be read. */
  update(needsPixels: boolean): void {
    if (!this.#mayHaveMoved) return;
    this.#mayHaveMoved = false;
    this.#find();
    const { stage } = this.client;
    const element = this.#element;
    if (!element || !stage) return;
    const { left, top, right, bottom } = edgesOf(element);
    if (!(right > left && bottom > top)) return;

    // Browsers draw a box on whole device pixels, and so the particles must lie.
    const ratio = windowOf(element).devicePixelRatio;
    const [x, y, width, height] = [left, top, right - left, bottom - top].map(
      (length) => Math.round(length * ratio) || 0,
    );
    const at = (across: number, down: number): number[] =>
      stage.pointAt((x + across * width) / ratio, (y + down * height) / ratio, true);
    const [middle, side, foot] = [at(0.5, 0.5), at(1, 0.5), at(0.5, 1)];
    if (!width || !height || !middle.every(Number.isFinite)) return;
    if (!this.centre || Math.hypot(middle[0] - this.centre[0], middle[1] - this.centre[1]) > TOLERANCE) {
      // It may be in the middle of an animation, which gives no notice of each frame.
      if (this.centre) this.#mayMove();
      this.centre = [middle[0], middle[1], 0, 0, 0];
    }
    if (!needsPixels) return;
    this.#paint(element, width, height);
    this.#keepPixels([side, foot].map((edge) => 2 * Math.hypot(edge[0] - middle[0], edge[1] - middle[1])));
  }

  #paint(element: Element, width: number, height: number): void {
    const last = this.#painted;
    const { color: colour } = getComputedStyle(element);
    if (!this.#mayLookDifferent && last?.width === width && last.height === height && last.colour === colour) return;
    const shrink = Math.min(1, Math.sqrt(MOST_PIXELS / (width * height)));
    try {
      const painting = this.#painter.paint(element, Math.ceil(width * shrink), Math.ceil(height * shrink));
      if (!painting) return;
      this.#painted = { ...painting, width, height, colour };
      this.#mayLookDifferent = false;
    } catch (cause) {
      throw new NeutrinoError('texture-failed', `${this.#name} ${messageOf(cause)}`, { cause });
    }
    const isEmpty = !this.#painted.image.data.some(Boolean);
    if (isEmpty && !this.#hasWarned)
      this.client.warn(`${this.#name} has nothing to see so far. Once it has, restart() reads it again`);
    this.#hasWarned ||= isEmpty;
  }

  /** @param sides Those of the element's box, on the stage. */
  #keepPixels(sides: number[]): void {
    if (!this.#painted) return;
    const {
      image: { data, width, height },
      margin,
    } = this.#painted;
    const size = [width, height].map((pixels, axis) => (sides[axis] * pixels) / (pixels - 2 * margin));
    const next = { data, width, height, size };
    const last = this.pixels;
    const isSame =
      last && size.every((side, axis) => Math.abs(side / last.size![axis] - 1) < TOLERANCE) && isSameImage(last, next);
    // A new picture puts all particles back in their places.
    if (!isSame) this.pixels = next;
    else this.#painted.image = last;
  }

  /** Returns whether it is another element now. */
  #find(): boolean {
    if (this.#element?.isConnected) return false;
    const found = findElement(this.given, this.client.element);
    if (!found?.isConnected) return false;
    this.#following?.abort();
    const { signal } = (this.#following = new AbortController());
    this.#element = found;
    this.#mayLookDifferent = true;
    const edits = new MutationObserver(this.#contentChanged);
    edits.observe(found, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ['src', 'srcset', 'class', 'd', 'fill'],
    });
    for (const type of CONTENT_EVENTS) found.addEventListener(type, this.#contentChanged, { signal, capture: true });
    const stops = [found, this.client.stage?.element ?? []].flat().map((each) => autoUpdate(each, null, this.#mayMove));
    signal.addEventListener('abort', () => (edits.disconnect(), stops.forEach((stop) => stop())));
    return true;
  }

  readonly #mayMove = (): void => {
    this.#mayHaveMoved = true;
    this.#onChange?.();
    this.client.sourceChanged();
  };

  readonly #contentChanged = (): void => {
    this.#mayLookDifferent = true;
    this.#mayMove();
  };
}
