import type { LitElement, ReactiveController } from 'lit';
import { inFile, type NeutrinoError } from '../src/errors.js';
import { NO_SIZE, type Size } from './attribute-values.js';
import { Cast, type Venue } from './cast.js';
import { FrameLoop } from './frame-loop.js';
import { reportError } from './report.js';
import { Surface } from './surface.js';

/** Runs a stage: steps its effects and draws them, but only while something moves. */
export class StageController implements ReactiveController, Venue {
  readonly cast: Cast;
  surface?: Surface;
  readonly #host: LitElement & { paused: boolean };
  readonly #loop = new FrameLoop((seconds) => this.#frame(seconds));
  #failure?: NeutrinoError;
  #waiting: (() => void)[] = [];

  constructor(host: LitElement & { paused: boolean }) {
    this.#host = host;
    this.cast = new Cast(host, this);
    host.addController(this);
  }

  get size(): Size {
    return this.surface?.size ?? NO_SIZE;
  }

  hostConnected(): void {
    if (!this.surface) this.#open();
    this.cast.review();
  }

  hostUpdated(): void {
    this.wake();
  }

  hostDisconnected(): void {
    // A move is a removal and an insertion in one task, and should keep the canvas.
    queueMicrotask(() => {
      if (this.#host.isConnected) return;
      this.#loop.stop();
      this.surface?.dispose();
      this.surface = undefined;
    });
  }

  measure(): void {
    this.surface?.size.measure();
  }

  wake(): void {
    if (this.surface) this.#loop.wake();
  }

  castChanged(): void {
    this.surface?.reviewTextures();
    this.wake();
    for (const resume of this.#waiting.splice(0)) resume();
  }

  /** Resolves once none of the effects is loading. */
  async settled(): Promise<void> {
    // Flushing each time catches a source that a `load` or `error` listener has just set.
    for (this.#flush(); this.cast.actors.some((actor) => actor.isLoading); this.#flush()) {
      await new Promise<void>((resume) => this.#waiting.push(resume));
    }
    if (this.#failure) throw this.#failure;
  }

  advance(seconds: number): void {
    this.measure();
    this.#flush();
    this.#step(seconds, false);
    this.surface?.draw();
  }

  #open(): void {
    const host = this.#host;
    try {
      this.surface = new Surface(host, host.renderRoot, this.cast, () => this.#redraw());
      this.#failure = undefined;
    } catch (error) {
      const failure = (this.#failure = inFile(error, undefined));
      // Later, so that the script which inserts the stage can still add its listener.
      setTimeout(() => reportError(host, failure));
    }
  }

  #flush(): void {
    for (const actor of this.cast.actors) actor.flush();
  }

  #step(seconds: number, interpolate: boolean): void {
    for (const actor of this.cast.actors) actor.step(seconds);
    if (this.surface) this.surface.camera.interpolate = interpolate;
  }

  #frame(seconds: number): boolean {
    const isRunning = !this.#host.paused;
    if (isRunning) this.#step(seconds, true);
    this.surface?.draw();
    return isRunning && this.cast.actors.some((actor) => actor.isPlaying);
  }

  /** At once, because a resize comes after the frame's callbacks, and the page would show an empty canvas. */
  #redraw(): void {
    for (const actor of this.cast.actors) actor.place();
    this.surface?.draw();
  }
}
