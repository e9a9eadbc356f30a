import { NeutrinoError } from '../src/errors.js';
import { FlatCamera } from '../src/render/camera.js';
import type { Colour, Renderer, Scene } from '../src/render/renderer.js';
import { WebGL2Renderer } from '../src/render/webgl2/webgl2-renderer.js';
import { backdropOf } from './backdrop.js';
import { CanvasSize } from './canvas-size.js';
import type { Actor, Cast } from './cast.js';
import { reportError } from './report.js';

/** A context that is not back after this many milliseconds counts as gone. */
const RESTORE_PATIENCE = 3000;

/** The canvas and renderer of a stage, from its entering a document to its leaving. */
export class Surface implements Scene {
  readonly camera = new FlatCamera();
  readonly renderer: Renderer;
  readonly size: CanvasSize;
  readonly #canvas = document.createElement('canvas');
  readonly #stage: Element;
  readonly #cast: Cast;
  #mayHoldUnusedTextures = false;
  #lossTimer?: number;

  /** @param onCleared Called when the canvas has lost its picture. */
  constructor(stage: Element, root: ParentNode, cast: Cast, onCleared: () => void) {
    this.#stage = stage;
    this.#cast = cast;
    this.renderer = new WebGL2Renderer(this.#canvas, (isLost) => {
      this.#setLost(isLost);
      if (!isLost) onCleared();
    });
    this.size = new CanvasSize(this.#canvas, onCleared);
    this.#canvas.setAttribute('aria-hidden', 'true');
    root.prepend(this.#canvas);
  }

  get drawables(): readonly Actor[] {
    return this.#cast.actors;
  }

  backdrop(): Colour {
    return backdropOf(this.#stage);
  }

  reviewTextures(): void {
    this.#mayHoldUnusedTextures = true;
  }

  draw(): void {
    if (this.#mayHoldUnusedTextures)
      this.renderer.keepTextures(new Set(this.drawables.flatMap((actor) => actor.textures)));
    this.#mayHoldUnusedTextures = false;
    if (!this.size.width || !this.size.height) return;
    this.camera.frame(this.size.width, this.size.height);
    this.renderer.render(this);
  }

  dispose(): void {
    clearTimeout(this.#lossTimer);
    this.size.dispose();
    this.renderer.dispose();
    this.#canvas.remove();
  }

  #setLost(isLost: boolean): void {
    // Chromium paints an opaque box where a lost context was.
    this.#canvas.style.visibility = isLost ? 'hidden' : '';
    clearTimeout(this.#lossTimer);
    if (!isLost) return;
    const error = new NeutrinoError(
      'renderer-unavailable',
      'the browser took its WebGL context away. A page may have about 16, one per stage',
    );
    this.#lossTimer = setTimeout(reportError, RESTORE_PATIENCE, this.#stage, error);
  }
}
