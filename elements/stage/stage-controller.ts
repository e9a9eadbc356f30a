import type { ReactiveController, ReactiveElement } from 'lit';
import { noiseOffers } from '../../src/assets/effects/shared-noise.js';
import { NO_AREA, type Area, type Size } from '../../src/render/camera.js';
import type { Colour, Renderer } from '../../src/render/renderer.js';
import { LoadingProgress } from '../../src/playback/loading-progress.js';
import type { PlacedEffect } from '../../src/playback/effect.js';
import { Settings } from '../../src/playback/options/settings.js';
import { STAGE_RULES, type StageSettings } from '../../src/playback/options/stage-settings.js';
import { Stage, type StageHost, type StagePoint } from '../../src/playback/stage.js';
import type { Point } from '../../src/gestures/types.js';
import { edgesOf } from '../../src/page/client-space.js';
import { windowOf } from '../../src/page/flat-tree.js';
import { hasOddAttributes, loadMarkupChecks } from '../odd-attributes.js';
import { StageMembers, type PageStage } from './stage-members.js';
import { warn, warnIfStillWaiting, warnOfBadValue } from '../warn.js';
import { backdropOf } from '../../src/page/stage/backdrop.js';
import { FrameLoop } from '../../src/page/stage/frame-loop.js';
import { StageCanvas } from './stage-canvas.js';
import { Visibility } from '../../src/page/stage/visibility.js';

/** Gives a stage its canvas, its effects and its frames, but frames only while something moves and can be seen. */
export class StageController implements ReactiveController, StageHost, PageStage {
  readonly members: StageMembers;
  readonly stage: Stage;
  readonly #settings: Settings<StageSettings>;
  readonly #progress = new LoadingProgress(this);
  readonly #loop: FrameLoop;
  #canvas?: StageCanvas;
  #visibility?: Visibility;
  #closing?: number;
  #unseenDraw?: number;
  #isReviewDue = false;

  constructor(
    readonly element: ReactiveElement & { [Name in keyof StageSettings]?: unknown },
    /** Runs the element's pending update now. */
    private readonly updateNow: () => void,
  ) {
    this.#settings = new Settings(element, STAGE_RULES, (...refusal) => warnOfBadValue(element, ...refusal));
    this.members = new StageMembers(element, this);
    this.stage = new Stage(this, this.#settings.values);
    this.#loop = new FrameLoop(element, (seconds) => this.#frame(seconds));
    element.addController(this);
  }

  get events(): EventTarget {
    return this.element;
  }

  get effects(): readonly PlacedEffect[] {
    return this.members.effects;
  }

  get area(): Area {
    return this.#canvas ? this.stage.area : NO_AREA;
  }

  get size(): Size {
    return this.#canvas?.size ?? NO_AREA;
  }

  get pixels(): Size {
    return this.#canvas!.size.inPixels(this.#settings.values.maxPixelRatio);
  }

  get renderer(): Renderer | undefined {
    return this.#canvas?.renderers.current;
  }

  get isStill(): boolean {
    const { reducedMotion, paused } = this.#settings.values;
    return !paused && reducedMotion === 'still' && Boolean(this.#visibility?.wantsLessMotion);
  }

  get isScrolledAway(): boolean {
    const { left, top, right, bottom } = edgesOf(this.element);
    const { innerWidth, innerHeight } = windowOf(this.element);
    return right < 0 || bottom < 0 || left > innerWidth || top > innerHeight;
  }

  get #isSeen(): boolean {
    return this.element.isConnected && Boolean(this.#visibility?.isInSight) && !this.#canvas!.size.isEmpty;
  }

  hostConnected(): void {
    clearTimeout(this.#closing);
    noiseOffers.add(this.element);
    this.#canvas ??= new StageCanvas(
      this.element,
      // Colours that depend on the page give no notice of a change while the stage is not laid out.
      () => (this.#flush(), this.#redraw()),
      () => (this.stage.reviewTextures(), this.#redraw()),
    );
    this.#visibility ??= new Visibility(this.element, () => this.wake());
    this.element.requestUpdate();
    this.updateNow();
    this.members.review();
    if (hasOddAttributes(this.element))
      loadMarkupChecks().then(
        ({ warningsAboutAttributes }) =>
          warningsAboutAttributes(this.element).forEach((text) => warn(this.element, text)),
        () => {},
      );
    this.effectsChanged();
  }

  hostUpdated(): void {
    const differs = this.#settings.read();
    this.#canvas?.layout.update();
    this.#canvas?.renderers.choose(this.#settings.values.renderer);
    if (differs) this.wake();
  }

  hostDisconnected(): void {
    this.#loop.stop();
    // A move is a removal and an insertion in one task, and should keep the canvas.
    this.#closing = setTimeout(() => this.close());
  }

  backdrop(): Colour {
    return backdropOf(this.#canvas!.box);
  }

  measure(): void {
    if (this.element.isConnected) this.updateNow();
    this.#canvas?.size.measure();
  }

  pointAt(clientX: number, clientY: number, snaps?: boolean): StagePoint {
    return this.stage.pointAt(...(this.#canvas?.sharesAt(clientX, clientY, snaps) ?? [NaN, NaN]));
  }

  pointWithin({ x, y }: Point): StagePoint | undefined {
    const shares = this.#isSeen ? this.#canvas!.sharesAt(x, y) : undefined;
    const point = shares?.every((share) => share >= 0 && share <= 1) ? this.stage.pointAt(...shares) : undefined;
    return point?.every(Number.isFinite) ? point : undefined;
  }

  headingOf(at: Point, { x, y }: Point): number {
    if (!this.#canvas) return 0;
    const [from, to] = [this.#canvas.sharesAt(at.x, at.y), this.#canvas.sharesAt(at.x + x, at.y + y)];
    return Math.atan2((to[0] - from[0]) * this.size.width, (from[1] - to[1]) * this.size.height) || 0;
  }

  async whenRendererReady(): Promise<Renderer | undefined> {
    await this.#canvas?.renderers.ready.catch(() => {});
    return this.renderer;
  }

  wake(): void {
    if (this.#isSeen) this.#loop.wake();
    else this.#loop.stop();
  }

  effectsChanged(): void {
    this.wake();
    if (this.#isReviewDue) return;
    this.#isReviewDue = true;
    queueMicrotask(() => {
      this.#isReviewDue = false;
      this.stage.reviewTextures();
      this.#progress.review();
    });
    // A stage out of sight gets no frames, but should have its picture when it is printed or scrolled to.
    clearTimeout(this.#unseenDraw);
    if (this.#canvas && !this.#isSeen) this.#unseenDraw = setTimeout(() => this.#redraw());
  }

  /** Resolves once it has entered a document and has a renderer, and none of the effects is loading. */
  async settled(): Promise<void> {
    if (!this.element.hasUpdated)
      warnIfStillWaiting(this.element, () => !this.element.hasUpdated && 'it is put in a document');
    // Flushing each time catches a source that a `load` or `error` listener has just set.
    for (let awaited; ;) {
      this.#flush();
      const ready = this.#canvas?.renderers.ready;
      if (!this.element.hasUpdated || this.#progress.isLoading) await this.#progress.nextChange();
      else if (ready !== awaited) await (awaited = ready);
      else return;
    }
  }

  advance(seconds: number): void {
    this.measure();
    this.#flush();
    this.stage.advance(seconds);
  }

  async toBlob(type?: string, quality?: number): Promise<Blob | null> {
    this.measure();
    this.#flush();
    this.stage.step();
    if (!this.renderer) await this.#canvas?.renderers.ready;
    return this.stage.toBlob(type, quality);
  }

  /** Lets go of the canvas and the observers. Entering a document makes new ones. */
  close(): void {
    noiseOffers.delete(this.element);
    clearTimeout(this.#unseenDraw);
    this.#visibility?.dispose();
    this.#canvas?.dispose();
    this.#visibility = this.#canvas = undefined;
    this.stage.resetStats();
  }

  /** Applies all changes that are still queued, its effects' too. */
  #flush(): void {
    if (this.element.isConnected) this.updateNow();
    for (const { host } of this.effects) host.flush();
  }

  #frame(seconds: number): boolean {
    const { paused, timeScale } = this.#settings.values;
    const isRunning = !paused && !this.isStill && timeScale > 0;
    this.stage.frame(isRunning ? seconds : undefined);
    return isRunning && this.#isSeen && this.stage.isMoving;
  }

  /** At once, because a resize comes after the frame's callbacks, and the page would show an empty canvas. */
  #redraw(): void {
    this.stage.frame();
    if (this.stage.isMoving && !this.#settings.values.paused) this.wake();
  }
}
