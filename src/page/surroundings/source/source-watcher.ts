import type { Summary } from '../../../plan/plan.js';
import type { Position } from '../../../playback/options/values.js';
import type { SourcePixels } from '../../../runtime/extras/source/pixels.js';
import { messageOf, NeutrinoError } from '../../../support/errors.js';
import { findElement } from '../../find-element.js';
import type { SurroundingsClient, Watcher } from '../client.js';
import { isReplaced } from '../geometry/box.js';
import { clippersOf, EVERYWHERE, hasArea, overlapOf, windowIn } from '../geometry/clipping.js';
import { frameOf, type Frame, type Painting } from '../painting/painter.js';
import { watchChanges, type Change, type Watch } from './source-changes.js';
import { SourcePictures, type PictureClient } from './source-pictures.js';

/** Milliseconds for which an effect counts as loading while its source is not there. */
const PATIENCE = 1000;
/** Lengths that differ by less than this share are the same. */
const TOLERANCE = 0.001;

function isSameImage(a: SourcePixels, b: SourcePixels): boolean {
  if (a.width !== b.width || a.height !== b.height) return false;
  for (let i = 0; a.data !== b.data && i < a.data.length; i++) if (a.data[i] !== b.data[i]) return false;
  return true;
}

/** Follows an effect's source through the page, with a picture of it. One that leaves stays as it last was, until another is there. */
export class SourceWatcher implements Watcher, PictureClient {
  centre?: Position;
  pixels?: SourcePixels;
  /** Whether a restart waits for a picture that is newer than `pixels`. */
  isRenewing = false;
  #given?: string | Element;
  #followed?: { pictures: SourcePictures; life: AbortController; watch: Watch };
  /** What `pixels` shows. */
  #shown?: { element: Element; painting: Painting };
  /** Whether to measure it in the next update. */
  #mayHaveMoved = true;
  #onChange?: () => void;
  #hasWarned = false;

  constructor(
    private readonly client: SurroundingsClient,
    private readonly life: AbortSignal,
  ) {
    // The element may come later, or be replaced.
    const arrivals = new MutationObserver(() => this.#find() && this.changed());
    for (const root of new Set([client.element.getRootNode(), client.element.ownerDocument]))
      arrivals.observe(root, { childList: true, subtree: true });
    life.addEventListener('abort', () => {
      arrivals.disconnect();
      this.#followed?.life.abort();
      this.#onChange?.();
    });
  }

  /** Only an effect that stands in for its source once has to look just as that does. A logo's source is often faded. */
  get keepsOpacity(): boolean {
    return !this.#model?.isEndless;
  }

  get #model(): Summary | undefined {
    return this.client.surroundings.model;
  }

  get #name(): string {
    return typeof this.#given === 'string' ? `source="${this.#given}"` : 'its source';
  }

  /** An effect that plays once has no use for another picture, while its page hides the element or closes the gap. */
  get #isUnderWay(): boolean {
    const { playback, settings } = this.client.effect;
    if (!playback?.isRunning || this.client.stage?.isStepped || playback.model.isEndless || settings.trigger)
      return false;
    return playback.main.hasStarted && playback.main.mostPlays === 1 && !playback.ended && !this.isRenewing;
  }

  /** Resolves when there is a picture, or after a while in which none is in the making. */
  async prepare(): Promise<void> {
    this.#mayHaveMoved = true;
    if (!this.#model?.needs.source) return;
    const deadline = performance.now() + PATIENCE;
    for (void this.refresh(); !this.life.aborted && !this.client.effect.error;) {
      this.client.stage?.measure();
      this.update();
      const job = this.#followed?.pictures.job;
      if (this.pixels && !this.isRenewing) return;
      if (!job && performance.now() >= deadline) break;
      await (job ?? new Promise<void>((resume) => setTimeout((this.#onChange = resume), deadline - performance.now())));
    }
    const box = this.#followed?.pictures.element.getBoundingClientRect();
    if (this.life.aborted || (box && hasArea(box))) return;
    const problem = box ? 'has no size so far (to hide it, use visibility: hidden)' : 'matches no element so far';
    this.client.warn(`${this.#name} ${problem}, so the effect waits`);
  }

  invalidate(): void {
    this.#followed?.watch.hearQueued();
    this.#mayHaveMoved = true;
  }

  /** Reads the source again, since much, such as a canvas or a video, changes without notice. A promise tells that this takes a while. */
  refresh(): Promise<void> | undefined {
    this.invalidate();
    const pictures = this.#followed?.pictures;
    if (!pictures || !this.#model?.needs.source) return undefined;
    pictures.hasNewContent = this.isRenewing = true;
    try {
      this.update();
    } catch (error) {
      this.client.effect.loader.fail(error);
    }
    return this.isRenewing ? this.#renewed(pictures) : undefined;
  }

  /** Throws if the pixels cannot be read. */
  update(): void {
    this.#followed?.pictures.checkFields();
    this.#mayHaveMoved ||= this.#given !== this.client.effect.settings.source;
    if (!this.#mayHaveMoved) return;
    this.#mayHaveMoved = false;
    this.#find();
    const { stage } = this.client;
    const pictures = this.#followed?.pictures;
    const needsPixels = this.#model?.needs.source;
    const clippers = pictures && stage && needsPixels ? clippersOf(pictures.element, stage.element) : [];
    const frame = pictures && frameOf(pictures.element, clippers.map(windowIn).reduce(overlapOf, EVERYWHERE));
    const isThere = pictures && stage && frame?.width && frame.height;
    if (isThere && needsPixels && !this.#isUnderWay) this.#paint(pictures, frame);
    this.isRenewing &&= Boolean(pictures?.job);
    if (!isThere) return pictures && this.#clearIfEmptied(pictures);

    const { latest, element } = pictures;
    if (!needsPixels || !(latest ?? this.#shown)) return void this.#standOn(frame);
    // An element that has another size is another shape. The old one stays where it is until the new one is painted.
    const isReshaped = latest?.frame.width !== frame.width || latest.frame.height !== frame.height;
    if (!latest || (isReshaped && latest === this.#shown?.painting && !this.#isUnderWay)) return;
    const before = this.centre;
    const painted = { ...frame, width: latest.frame.width, height: latest.frame.height };
    if (!this.#standOn(painted)) return;
    const old = this.#shown?.painting.frame;
    const jumps =
      before && (element !== this.#shown?.element || old?.width !== painted.width || old.height !== painted.height);
    this.#show(latest, painted, jumps ? before : undefined);
    this.#shown = { element, painting: latest };
  }

  changed(): void {
    if (this.life.aborted) return;
    this.#mayHaveMoved = true;
    this.#onChange?.();
    this.client.stage?.wake();
  }

  painting(): void {
    this.#followed?.watch.enterShadows();
  }

  failed(cause: unknown): void {
    if (!this.life.aborted) this.client.effect.loader.fail(this.#errorOf(cause));
  }

  /** An element that has lost its size with its content is still there, and a logo shows that it is empty. */
  #clearIfEmptied(pictures: SourcePictures): void {
    const { element, hasNewContent } = pictures;
    const isEmptied = hasNewContent && !isReplaced(element) && element.getClientRects().length;
    if (!isEmptied || !this.#model?.isEndless || !this.#shown?.painting.image.data.some(Boolean)) return;
    const image = new ImageData(1, 1);
    this.#shown.painting = { ...this.#shown.painting, image };
    pictures.latest &&= this.#shown.painting;
    this.pixels = { ...this.pixels!, data: image.data, width: 1, height: 1, jump: undefined };
  }

  async #renewed(pictures: SourcePictures): Promise<void> {
    while (pictures.job && this.isRenewing && !this.life.aborted) {
      await pictures.job;
      this.client.effect.place();
    }
  }

  #errorOf(cause: unknown): NeutrinoError {
    return cause instanceof NeutrinoError
      ? cause
      : new NeutrinoError('texture-failed', `${this.#name} ${messageOf(cause)}`, { cause });
  }

  #paint(pictures: SourcePictures, frame: Frame): void {
    // A picture that a restart has waited for is good enough, even if the element has changed again since.
    if (this.isRenewing && pictures.latest && pictures.latest !== this.#shown?.painting) return;
    try {
      pictures.update(frame, this.isRenewing);
    } catch (cause) {
      pictures.hasNewContent = true;
      throw this.#errorOf(cause);
    }
  }

  /** The place on the stage of a point that is given in device pixels from a frame's top left. */
  #pointIn({ x, y, ratio }: Frame, across: number, down: number): number[] {
    return this.client.stage!.pointAt((x + across) / ratio, (y + down) / ratio, true);
  }

  /** Returns whether the frame has a place on the stage. */
  #standOn(frame: Frame): boolean {
    const middle = this.#pointIn(frame, frame.width / 2, frame.height / 2);
    if (!middle.every(Number.isFinite)) return false;
    if (this.centre && Math.hypot(middle[0] - this.centre[0], middle[1] - this.centre[1]) <= TOLERANCE) return true;
    // It may be in the middle of an animation, which gives no notice of each frame.
    if (this.centre) this.changed();
    this.centre = [middle[0], middle[1], 0, 0, 0];
    return true;
  }

  /** @param jumpedFrom Where the effect stood, if particles are not to be carried from there. */
  #show(painting: Painting, frame: Frame, jumpedFrom: Position | undefined): void {
    const { data, width, height } = painting.image;
    const { left, top, right, bottom } = hasArea(painting.area) ? painting.area : painting.extent;
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    const [middle, side, foot] = [
      this.#pointIn(frame, x, y),
      this.#pointIn(frame, right, y),
      this.#pointIn(frame, x, bottom),
    ];
    const size = [side, foot].map((edge) => 2 * Math.hypot(edge[0] - middle[0], edge[1] - middle[1]));
    const offset = [0, 1].map((axis) => middle[axis] - this.centre![axis]);
    const { scale } = this.client.effect.settings;
    const jump = jumpedFrom && [0, 1].map((axis) => (this.centre![axis] - jumpedFrom[axis]) / (scale[axis] || 1));
    const next = { data, width, height, size, offset, jump };
    const last = this.pixels;
    const isSamePlace =
      last &&
      size.every(
        (length, axis) =>
          Math.max(Math.abs(length - last.size![axis]), Math.abs(offset[axis] - last.offset![axis])) <
          TOLERANCE * length,
      );
    const isNew = painting !== this.#shown?.painting;
    // A new picture sends all particles to their places.
    if (!isSamePlace || jump?.some(Boolean) || (isNew && !isSameImage(last, next))) this.pixels = next;
    if (!isNew || this.#hasWarned || !hasArea(painting.area) || last || data.some(Boolean)) return;
    this.#hasWarned = true;
    this.client.warn(`${this.#name} has nothing to see so far. Once it has, restart() reads it again`);
  }

  /** Returns whether it is another element now. */
  #find(): boolean {
    const { element, stage, effect, isAwaited } = this.client;
    const { source } = effect.settings;
    const last = this.#followed;
    if (source === this.#given && last?.pictures.element.isConnected) return false;
    const found = source ? findElement(source, element) : null;
    if (source !== this.#given && found !== last?.pictures.element) {
      last?.life.abort();
      this.#followed = undefined;
    }
    this.#given = source;
    if (!found?.isConnected || found === this.#followed?.pictures.element) return false;
    last?.life.abort();
    const [pictures, life] = [new SourcePictures(found, this, !isAwaited), new AbortController()];
    const hear = (change: Change): void => {
      pictures.hasNewStyles ||= change === 'styles';
      pictures.hasNewContent ||= change === 'content';
      this.changed();
    };
    this.#followed = { pictures, life, watch: watchChanges(found, stage?.element, hear, life.signal) };
    return true;
  }
}
