import type { Effect } from '../../playback/effect.js';
import type { StageSettings } from '../../playback/options/stage-options.js';
import type { Stage, StageHost, StagePoint } from '../../playback/stage.js';
import { NO_AREA, type Area, type Size } from '../../render/camera.js';

import { blendsWithPage, type Colour, type Renderer } from '../../render/renderer.js';
import type { Point } from '../client-space.js';
import { backdropOf } from './backdrop.js';
import { FrameLoop } from './frame-loop.js';
import { RendererChoice } from './renderer-choice.js';
import type { StageOnPage } from './stage-on-page.js';
import { StageSize } from './stage-size.js';

/** No event tells of a new colour behind a stage. So while the picture depends on it, it is read this often, in milliseconds. */
const BACKDROP_INTERVAL = 200;

/** What a stage tag and the overlay of `play()` have in common: a canvas in a box, with frames only while something moves. */
export abstract class PageStage implements StageHost, StageOnPage {
  abstract readonly stage: Stage;
  /** From `open` to `close`. */
  protected canvas?: { box: HTMLElement; size: StageSize; renderers: RendererChoice };
  readonly #loop: FrameLoop;
  #isReviewDue = false;
  #backdrop?: Colour;
  #backdropCheck?: ReturnType<typeof setTimeout>;

  constructor(
    readonly element: Element,
    protected readonly settings: Omit<StageSettings, 'renderer'>,
  ) {
    this.#loop = new FrameLoop(element, (seconds) => this.#frame(seconds));
  }

  abstract readonly effects: readonly Effect[];
  abstract readonly isStill: boolean;
  /** Whether the stage's clock runs. */
  protected abstract readonly isRunning: boolean;
  /** @param snaps Takes the stage to lie on whole device pixels, as its canvas is drawn. */
  abstract sharesAt(clientX: number, clientY: number, snaps?: boolean): [number, number];

  get area(): Area {
    return this.canvas ? this.stage.area : NO_AREA;
  }

  get size(): Size {
    return this.canvas?.size ?? NO_AREA;
  }

  get pixels(): Size {
    return this.canvas!.size.inPixels(this.settings.maxPixelRatio);
  }

  get renderer(): Renderer | undefined {
    return this.canvas?.renderers.current;
  }

  get isUnwatched(): boolean {
    return this.isRunning && !this.isSeen;
  }

  protected get isSeen(): boolean {
    return this.element.isConnected && this.canvas?.size.isEmpty === false;
  }

  backdrop(): Colour {
    if (!this.#backdropCheck) this.#backdropCheck = setTimeout(() => this.#checkBackdrop(), BACKDROP_INTERVAL);
    return (this.#backdrop ??= backdropOf(this.canvas!.box));
  }

  measure(): void {
    this.#backdrop = undefined;
    this.canvas?.size.measure();
  }

  pointAt(clientX: number, clientY: number, snaps?: boolean): StagePoint {
    return this.stage.pointAt(...this.sharesAt(clientX, clientY, snaps));
  }

  pointWithin({ x, y }: Point): StagePoint | undefined {
    const shares = this.isSeen ? this.sharesAt(x, y) : undefined;
    const point = shares?.every((share) => share >= 0 && share <= 1) ? this.stage.pointAt(...shares) : undefined;
    return point?.every(Number.isFinite) ? point : undefined;
  }

  async whenRendererReady(): Promise<Renderer | undefined> {
    await this.canvas?.renderers.ready.catch(() => {});
    return this.renderer;
  }

  wake(): void {
    if (this.isSeen) this.#loop.wake();
    else this.#loop.stop();
  }

  effectsChanged(): void {
    this.wake();
    if (this.#isReviewDue) return;
    this.#isReviewDue = true;
    queueMicrotask(() => {
      this.#isReviewDue = false;
      this.review();
    });
  }

  /** Lets go of the canvas and its observers. */
  close(): void {
    this.canvas?.size.dispose();
    this.canvas?.renderers.dispose();
    this.canvas = undefined;
  }

  /** @param zoomProbe An element whose content box changes with CSS `zoom`. */
  protected open(box: HTMLElement, zoomProbe?: Element): void {
    box.setAttribute('aria-hidden', 'true');
    const size = new StageSize(box, zoomProbe, () => this.resized());
    const renderers = new RendererChoice(this.element, box, () => (this.stage.reviewTextures(), this.redraw()));
    this.canvas = { box, size, renderers };
  }

  /** Called once after any number of changes to its effects. */
  protected review(): void {
    this.stage.reviewTextures();
  }

  protected resized(): void {
    // Colours that depend on the page give no notice of a change while the stage is not laid out.
    this.flush();
    this.redraw();
  }

  /** Applies all changes that are still queued. */
  protected flush(): void {
    for (const effect of this.effects) effect.flush();
  }

  /** Draws at once, because a resize comes after the frame's callbacks, and the page would show an empty canvas. */
  protected redraw(): void {
    this.stage.frame();
    if (this.stage.isMoving && this.isRunning) this.wake();
  }

  #checkBackdrop(): void {
    const before = String(this.#backdrop);
    this.#backdrop = this.#backdropCheck = undefined;
    if (this.isSeen && this.stage.drawables.some(blendsWithPage) && String(this.backdrop()) !== before) this.wake();
  }

  #frame(seconds: number): boolean {
    const { isRunning } = this;
    this.stage.frame(isRunning ? seconds : undefined);
    return isRunning && this.isSeen && this.stage.isMoving;
  }
}
