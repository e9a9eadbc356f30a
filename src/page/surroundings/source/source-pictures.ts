import type { Edges } from '../../client-space.js';
import { displayedIn, matches } from '../geometry/box.js';
import { hasArea, overlapOf } from '../geometry/clipping.js';
import { facesFor } from '../painting/fonts.js';
import { Painter, type Frame, type Painting } from '../painting/painter.js';
import { Pacing } from './pacing.js';
import { themeOf } from './source-changes.js';

/** Milliseconds for which an element's first picture waits for fonts and images that are on their way. */
const PATIENCE = 600;
/** About the milliseconds that it takes to lay particles out on a new picture. */
const LAYOUT_TIME = 15;

export interface PictureClient {
  /** Whether a source that is partly transparent is painted so. */
  readonly keepsOpacity: boolean;
  /** There is a new picture, or it is time to try again. */
  changed(): void;
  /** The element is about to be painted. */
  painting(): void;
  failed(error: unknown): void;
}

const isSameArea = (a: Edges, b: Edges): boolean =>
  hasArea(a) ? a.left === b.left && a.top === b.top && a.right === b.right && a.bottom === b.bottom : !hasArea(b);

/** The fonts and images of an element that are on their way. A lazy image out of sight is not. */
function loadsOf(element: Element): Promise<unknown>[] {
  const { innerWidth: right, innerHeight: bottom } = element.ownerDocument.defaultView!;
  const isInSight = (image: Element): boolean =>
    hasArea(
      [element.getBoundingClientRect(), { left: 0, top: 0, right, bottom }].reduce(
        overlapOf,
        image.getBoundingClientRect(),
      ),
    );
  const images = displayedIn(element).filter(
    (each) => each !== element && each.localName === 'img',
  ) as HTMLImageElement[];
  return [
    ...facesFor(element).flatMap((face) => (face.status === 'loading' ? face.loaded : [])),
    ...images.filter((image) => !image.complete && isInSight(image)).map((image) => image.decode()),
  ];
}

const stateOf = ({ checked, value }: HTMLInputElement): unknown => checked || value;

/** Keeps a picture of one element up to date, without taking much of the page's time. */
export class SourcePictures {
  latest?: Painting;
  /** What may have happened to the element since. */
  hasNewStyles = false;
  hasNewContent = true;
  /** The work on the next picture, if that takes a while. It never rejects. */
  job?: Promise<void>;
  readonly #painter: Painter;
  readonly #pacing = new Pacing();
  readonly #deadline = performance.now() + PATIENCE;
  #theme?: string;
  /** What the element's fields held when it was painted. */
  #fields: [HTMLInputElement, unknown][] = [];
  #retry?: ReturnType<typeof setTimeout>;

  constructor(
    readonly element: Element,
    private readonly client: PictureClient,
    mayWait: boolean,
  ) {
    this.#painter = new Painter(() => ((this.hasNewContent = true), client.changed()), mayWait);
  }

  /** Whether the latest picture has the size of this frame, and shows the same part. */
  fits({ width, height, window }: Frame): boolean {
    const { latest } = this;
    return (
      latest?.frame.width === width &&
      latest.frame.height === height &&
      isSameArea(latest.area, overlapOf(latest.extent, window))
    );
  }

  /** A script that fills in a field gives no notice of that. This reads no layout. */
  checkFields(): void {
    for (const [field, state] of this.#fields) {
      if (stateOf(field) === state) continue;
      this.#fields = [];
      this.hasNewContent = true;
      return this.client.changed();
    }
  }

  /** Starts on a new picture if one is due. @param isUrgent Whether it may not be put off. */
  update(frame: Frame, isUrgent: boolean): void {
    if (this.job || (this.fits(frame) && !this.hasNewContent && !this.hasNewStyles)) return;
    const wait = isUrgent || !this.latest ? 0 : this.#pacing.wait;
    clearTimeout(this.#retry);
    if (wait) this.#retry = setTimeout(() => this.client.changed(), wait);
    else this.#look(frame);
  }

  #look(frame: Frame): void {
    const start = performance.now();
    const theme = themeOf(this.element, this.#theme);
    const loads = loadsOf(this.element);
    // Safari has no event for fonts that have loaded.
    const loading = loads.length ? Promise.allSettled(loads) : undefined;
    void loading?.then(() => ((this.hasNewStyles = true), this.client.changed()));
    this.hasNewStyles = false;
    if (this.fits(frame) && !this.hasNewContent && theme === this.#theme)
      return this.#pacing.spend(performance.now() - start);

    this.hasNewContent = true;
    const patience = this.latest ? 0 : this.#deadline - start;
    const code = this.#painter.prepare(this.element);
    if (code) return this.#await(code);
    if (loading && patience > 0)
      return this.#await(Promise.race([loading, new Promise((resume) => setTimeout(resume, patience))]));

    this.hasNewContent = false;
    this.#theme = theme;
    const fields = displayedIn(this.element).filter((each) => matches(each, 'input, select, textarea'));
    this.#fields = (fields as HTMLInputElement[]).map((field) => [field, stateOf(field)]);
    this.client.painting();
    const keep = (painting?: Painting): void => {
      this.latest = painting ?? this.latest;
      this.#pacing.spend(performance.now() - start + LAYOUT_TIME);
    };
    const painting = this.#painter.paint(this.element, frame, this.client.keepsOpacity);
    if (painting instanceof Promise) this.#await(painting.then(keep));
    else keep(painting);
  }

  #await(work: Promise<unknown>): void {
    this.job = work.then(
      () => ((this.job = undefined), this.client.changed()),
      (error: unknown) => ((this.job = undefined), (this.hasNewContent = true), this.client.failed(error)),
    );
  }
}
