import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { memoryInUse } from '../../src/kernel/heap.js';
import type { Area } from '../../src/render/camera.js';
import type { Renderer } from '../../src/render/renderer.js';
import { Tick } from '../../src/sim/timeline.js';
import { Cast, NO_AREA, type Venue } from '../cast.js';
import { windowOf } from '../flat-tree.js';
import type { Settings } from '../settings.js';
import { noiseOffers } from '../shared-noise.js';
import { Audience } from './audience.js';
import { CastLoading } from './cast-loading.js';
import { FrameLoop } from './frame-loop.js';
import type { StageSettings } from './stage-settings.js';
import { Surface } from './surface.js';

export interface StageStats {
  /** Effects on the stage. */
  effects: number;
  /** Particles and draw calls in the last frame. */
  particles: number;
  drawCalls: number;
  /** Milliseconds of script that the last frame took. */
  frameTime: number;
  /** Frames drawn since it entered the document. */
  frames: number;
  /** Bytes that the engines hold, for all stages together. */
  memory: number;
}

/** Runs a stage: steps its effects and draws them, but only while something moves and someone can see it. */
export class StageController implements ReactiveController, Venue {
  readonly cast: Cast;
  surface?: Surface;
  readonly #loading: CastLoading;
  readonly #loop: FrameLoop;
  readonly #tick = new Tick();
  readonly #timing = { frameTime: 0 };
  #audience?: Audience;
  #closing?: number;
  #unseenDraw?: number;
  #isReviewDue = false;

  constructor(
    private readonly host: ReactiveElement,
    private readonly settings: Settings<StageSettings>,
    /** Runs the element's pending update now. */
    private readonly updateNow: () => void,
  ) {
    this.cast = new Cast(host, this);
    this.#loading = new CastLoading(host, this.cast);
    this.#loop = new FrameLoop(host, (seconds) => this.#frame(seconds));
    host.addController(this);
  }

  get area(): Area {
    return this.surface?.area ?? NO_AREA;
  }

  get isStill(): boolean {
    const { reducedMotion, paused } = this.settings.values;
    return !paused && reducedMotion === 'still' && Boolean(this.#audience?.wantsLessMotion);
  }

  get isScrolledAway(): boolean {
    const { left, top, right, bottom } = this.host.getBoundingClientRect();
    const { innerWidth, innerHeight } = windowOf(this.host);
    return right < 0 || bottom < 0 || left > innerWidth || top > innerHeight;
  }

  get stats(): StageStats {
    const drawn = this.surface?.drawn ?? { particles: 0, drawCalls: 0, frames: 0 };
    return { effects: this.cast.actors.length, ...drawn, ...this.#timing, memory: memoryInUse() };
  }

  get #isSeen(): boolean {
    return this.host.isConnected && Boolean(this.#audience?.canSee) && !this.surface!.size.isEmpty;
  }

  hostConnected(): void {
    clearTimeout(this.#closing);
    noiseOffers.add(this.host);
    this.surface ??= new Surface(this.host, this.settings.values, this.cast, () => this.#redraw());
    this.#audience ??= new Audience(this.host, () => this.wake());
    this.host.requestUpdate();
    this.updateNow();
    this.cast.review();
    this.castChanged();
  }

  hostUpdated(): void {
    const differs = this.settings.read();
    this.surface?.renderers.choose(this.settings.values.renderer);
    if (differs) this.wake();
  }

  hostDisconnected(): void {
    this.#loop.stop();
    // A move is a removal and an insertion in one task, and should keep the canvas.
    this.#closing = setTimeout(() => this.close());
  }

  measure(): void {
    if (this.host.isConnected) this.updateNow();
    this.surface?.size.measure();
  }

  pointAt(clientX: number, clientY: number): [number, number] {
    return this.surface?.pointAt(clientX, clientY) ?? [NaN, NaN];
  }

  async renderer(): Promise<Renderer | undefined> {
    await this.surface?.renderers.ready.catch(() => {});
    return this.surface?.renderers.current;
  }

  wake(): void {
    if (this.#isSeen) this.#loop.wake();
    else this.#loop.stop();
  }

  castChanged(): void {
    this.wake();
    if (this.#isReviewDue) return;
    this.#isReviewDue = true;
    queueMicrotask(() => {
      this.#isReviewDue = false;
      this.surface?.reviewTextures();
      this.#loading.review();
    });
    // A stage out of sight gets no frames, but should have its picture when it is printed or scrolled to.
    clearTimeout(this.#unseenDraw);
    if (this.surface && !this.#isSeen) this.#unseenDraw = setTimeout(() => this.#redraw());
  }

  /** Resolves once it has entered a document and has a renderer, and none of the effects is loading. */
  async settled(): Promise<void> {
    // Flushing each time catches a source that a `load` or `error` listener has just set.
    for (let awaited; ;) {
      this.#flush();
      const ready = this.surface?.renderers.ready;
      const isWaiting = !this.host.hasUpdated || this.cast.actors.some((actor) => actor.isLoading);
      if (isWaiting) await this.#loading.nextChange();
      else if (ready !== awaited) await (awaited = ready);
      else return;
    }
  }

  /** Readies the scene for drawing outside the frame loop. */
  prepare(): void {
    this.measure();
    this.#flush();
    this.#pose();
  }

  advance(seconds: number): void {
    this.measure();
    this.#flush();
    this.#tick.seconds = seconds * this.settings.values.timeScale;
    for (const actor of this.cast.actors) actor.checkStep(this.#tick);
    this.#play(seconds);
  }

  /** Lets go of the canvas and the observers. Entering a document makes new ones. */
  close(): void {
    noiseOffers.delete(this.host);
    clearTimeout(this.#unseenDraw);
    this.#audience?.dispose();
    this.surface?.dispose();
    this.#audience = this.surface = undefined;
  }

  /** Applies all changes that are still queued, its effects' too. */
  #flush(): void {
    if (this.host.isConnected) this.updateNow();
    for (const actor of this.cast.actors) actor.flush();
  }

  #frame(seconds: number): boolean {
    const { paused, timeScale } = this.settings.values;
    const isRunning = !paused && !this.isStill && timeScale > 0;
    this.#play(isRunning ? seconds : undefined);
    return isRunning && this.#isSeen && this.cast.actors.some((actor) => actor.isMoving);
  }

  /** With no time, effects only find their places. */
  #pose(seconds?: number): void {
    this.#tick.seconds = (seconds ?? 0) * this.settings.values.timeScale;
    for (const actor of this.cast.actors) {
      actor.place();
      if (seconds !== undefined) actor.step(this.#tick);
      else if (this.isStill) actor.showStill();
    }
  }

  #play(seconds?: number): void {
    const start = performance.now();
    this.#pose(seconds);
    this.surface?.draw();
    this.#timing.frameTime = performance.now() - start;
  }

  /** At once, because a resize comes after the frame's callbacks, and the page would show an empty canvas. */
  #redraw(): void {
    this.#play();
    if (this.cast.actors.some((actor) => actor.isMoving) && !this.settings.values.paused) this.wake();
  }
}
