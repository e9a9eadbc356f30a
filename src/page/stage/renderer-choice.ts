import type { StageSettings } from '../../playback/options/stage-options.js';
import { WebGL2Renderer } from '../../render/gl/webgl2-renderer.js';
import { loadCanvas2D } from '../../render/lazy-canvas2d.js';
import { resizeCanvas, type Renderer } from '../../render/renderer.js';
import { inFile, type NeutrinoError } from '../../support/errors.js';
import { reportError } from '../../support/report.js';

/** A context that is not back after this many milliseconds counts as gone. */
const RESTORE_PATIENCE = 1000;

/** Keeps the best renderer that works, with its canvas in a box. */
export class RendererChoice {
  current?: Renderer;
  /** Settles once there is a renderer, or there can be none. */
  ready: Promise<void> = Promise.resolve();
  #wanted?: StageSettings['renderer'];
  /** Kept while its context is lost, in case that comes back. */
  #webgl2?: Renderer;
  /** Tells a fallback that is still loading that it is no longer needed. */
  #turn = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** @param onBlank Called when the canvas needs drawing afresh. */
  constructor(
    private readonly stage: Element,
    private readonly box: Element,
    private readonly onBlank: () => void,
  ) {}

  choose(wanted: StageSettings['renderer']): void {
    if (wanted === this.#wanted) return;
    this.dispose();
    this.#wanted = wanted;
    if (wanted === 'canvas2d') return this.#fallBack();
    try {
      this.#webgl2 = new WebGL2Renderer((loss) => (loss ? this.#lost(loss) : this.#show(this.#webgl2)));
    } catch (error) {
      return this.#withoutWebGL2(error);
    }
    this.#show(this.#webgl2);
  }

  dispose(): void {
    this.#show(undefined);
    if (!this.#webgl2) return;
    this.#webgl2.dispose();
    // Another stage may get this canvas, so it must not hold on to this one or its document.
    document.adoptNode(this.#webgl2.canvas as HTMLCanvasElement).oncontextrestored = null;
    this.#webgl2 = undefined;
  }

  #show(renderer: Renderer | undefined): void {
    this.#turn++;
    clearTimeout(this.#timer);
    this.ready = Promise.resolve();
    if (this.current && this.current !== this.#webgl2) {
      this.current.dispose();
      // Safari limits the memory of all canvases, and is slow to collect them.
      resizeCanvas(this.current.canvas, 0, 0);
    }
    this.current = renderer;
    if (!renderer) return this.box.replaceChildren();
    const canvas = renderer.canvas as HTMLCanvasElement;
    canvas.style.cssText = 'position: absolute; inset: 0; width: 100%; height: 100%';
    canvas.hidden = false;
    // A 2D canvas can lose its picture too.
    canvas.oncontextrestored = this.onBlank;
    this.box.replaceChildren(canvas);
    this.onBlank();
  }

  #lost(error: NeutrinoError): void {
    // Chromium paints an opaque box where a lost context was.
    (this.#webgl2!.canvas as HTMLCanvasElement).hidden = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#withoutWebGL2(error), RESTORE_PATIENCE);
  }

  #withoutWebGL2(error: unknown): void {
    if (this.#wanted === 'auto') this.#fallBack();
    else this.#fail(error);
  }

  #fallBack(): void {
    const turn = this.#turn;
    this.ready = loadCanvas2D()
      .then(
        ({ Canvas2DRenderer }) =>
          void (turn === this.#turn && this.#show(new Canvas2DRenderer(document.createElement('canvas')))),
      )
      .catch((error: unknown) => void (turn === this.#turn && this.#fail(error)));
  }

  #fail(cause: unknown): void {
    const error = inFile(cause, undefined);
    this.#show(undefined);
    (this.ready = Promise.reject(error)).catch(() => {});
    // Later, so that the script which inserts the stage can still add its listener.
    this.#timer = setTimeout(reportError, 0, this.stage, error);
  }
}
