import { noiseOffers, sourceOf } from '../../assets/effects/effect-source.js';
import { resizeCanvas, type RendererName } from '../../render/renderer.js';
import { describe } from '../../support/describe.js';
import { inFile, NeutrinoError } from '../../support/errors.js';
import type { Numbers } from '../../support/quantities.js';
import type { AnyCanvas } from '../../textures/canvas.js';
import type { Effect, EFFECT_STATE } from '../effect.js';
import { defineOptions } from '../options/define-options.js';
import { WithOptions, type EffectOptions, type Listening, type SceneOptions } from '../options/option-types.js';
import { checkPosition, checkSeconds, parsePosition, resolvePosition } from '../options/values.js';
import type { StageStats } from '../scripted-stage.js';
import type { StagePoint } from '../stage.js';
import { CanvasStage, SCENE_RULES } from './canvas-stage.js';

/** An effect in a `Scene`. It has the properties, methods and events of `<neutrino-effect>`. */
export type SceneEffect = Listening<'progress' | 'load' | 'error' | 'arrive' | 'ended' | 'drained'> &
  EventTarget &
  EffectOptions &
  Pick<
    Effect,
    (typeof EFFECT_STATE)[number] | 'ready' | 'restart' | 'resetPosition' | 'seek' | 'burst' | 'addWaypoint' | 'remove'
  >;

const OPTIONS = [...Object.keys(SCENE_RULES), 'noiseSrc', 'base'];

/**
 * Plays effects on a canvas, with no elements: on a page, or in a worker. Its options are also its properties.
 * It fires `progress` and `error`, as `<neutrino-stage>` does.
 */
export class Scene extends WithOptions<SceneOptions, 'progress' | 'error'> {
  readonly #host: CanvasStage;

  private constructor(
    readonly canvas: AnyCanvas,
    options: SceneOptions,
  ) {
    super();
    defineOptions(this, OPTIONS, { ...options }, () => (this.#host.hasChanged = true));
    this.#host = new CanvasStage(this, canvas);
  }

  /** Rejects if the canvas cannot be drawn on. */
  static async create(canvas: AnyCanvas, options: SceneOptions = {}): Promise<Scene> {
    if (typeof canvas?.getContext !== 'function')
      throw new NeutrinoError('bad-argument', 'Scene.create() takes a canvas or an OffscreenCanvas');
    const scene = new Scene(canvas, options);
    await scene.#host.startRenderer().catch((error: unknown) => Promise.reject(inFile(error, undefined)));
    noiseOffers.add(scene);
    return scene;
  }

  /** `webgl2` or `canvas2d`, or null once it is disposed. */
  get activeRenderer(): RendererName | null {
    return this.#host.renderer?.name ?? null;
  }

  get stats(): StageStats {
    return this.#host.stage.stats;
  }

  /** Its effects, from back to front. */
  get effects(): SceneEffect[] {
    return [...this.#host.effects] as unknown as SceneEffect[];
  }

  /** Whether `advance()` would change the picture. While it is false, a loop can rest. */
  get isMoving(): boolean {
    this.#host.flush();
    return this.#host.isMoving;
  }

  /** Resolves once each of its effects has loaded or failed. */
  get ready(): Promise<void> {
    return this.#settled();
  }

  /** Loads an effect, and places it over those that were added before. If that fails, the scene is left as it was. */
  async add(options: EffectOptions): Promise<SceneEffect> {
    this.#checkAlive();
    if (!sourceOf(options ?? {}))
      throw new NeutrinoError('bad-argument', 'add() takes an object with a preset, a src or a model');
    const effect = this.#host.add(options) as unknown as SceneEffect;
    // The rejection reports it, so the console need not.
    const silence = (event: Event): void => event.preventDefault();
    effect.addEventListener('error', silence);
    try {
      await effect.ready;
      return effect;
    } catch (error) {
      effect.remove();
      throw error;
    } finally {
      effect.removeEventListener('error', silence);
    }
  }

  /** Plays that many seconds, and draws. */
  advance(seconds: number | string = 0): void {
    this.#checkAlive();
    const time = checkSeconds('advance', seconds);
    this.#host.flush();
    this.#host.stage.advance(time);
    this.#host.isStale = false;
  }

  /** Tells its effects of a click at a `position`. They act on it in the next `advance()`. */
  click(position: Numbers): void {
    this.#checkAlive();
    const host = this.#host;
    const place = new Float64Array(3);
    host.flush();
    resolvePosition(place, checkPosition('click', position), host.area);
    host.click = { position: place, number: (host.click?.number ?? 0) + 1 };
    host.wake();
  }

  /** Gives the canvas as many pixels as this size needs, and draws again. Its size on a page is left to CSS. */
  resize(width: number, height: number, pixelRatio?: number): void {
    this.#checkAlive();
    if (![width, height].every((side) => Number.isFinite(side) && side >= 0))
      throw new NeutrinoError('bad-argument', 'resize() takes a width and a height in pixels, each 0 or more');
    if (pixelRatio !== undefined) this.pixelRatio = pixelRatio;
    this.#host.measure();
    const ratio = this.#host.pixelRatio;
    resizeCanvas(this.canvas, Math.round(width * ratio), Math.round(height * ratio));
    this.#host.flush();
    this.#host.stage.frame();
  }

  /** The current frame as an image with a transparent background. The arguments are those of a canvas's `toBlob`. */
  async toBlob(type?: string, quality?: number): Promise<Blob> {
    this.#checkAlive();
    this.#host.flush();
    this.#host.stage.step();
    const blob = await this.#host.stage.toBlob(type, quality);
    if (blob) return blob;
    throw new NeutrinoError('renderer-unavailable', 'toBlob() needs a canvas that has a size and a context');
  }

  /** The `position` that shows at a point, given in CSS pixels from the canvas's top left. */
  toStagePoint(x: Numbers, y?: number): StagePoint {
    const given = y === undefined ? x : [x, y];
    const point = parsePosition(given);
    if (!point || point[3] || point[4]) {
      const reason = `toStagePoint() takes pixels from the canvas's top left, not ${describe(given)}`;
      throw new NeutrinoError('bad-argument', reason);
    }
    this.#host.measure();
    const { clientWidth, clientHeight } = this.canvas as Partial<HTMLCanvasElement>;
    const { width, height } = this.#host.size;
    return this.#host.stage.pointAt(point[0] / (clientWidth || width), point[1] / (clientHeight || height));
  }

  /** Removes all effects and clears the canvas, which another scene can then use. */
  dispose(): void {
    for (const effect of this.effects) effect.remove();
    noiseOffers.delete(this);
    this.#host.renderer?.dispose();
    this.#host.renderer = undefined;
  }

  async #settled(): Promise<void> {
    const { progress } = this.#host;
    for (this.#host.flush(); progress.isLoading; this.#host.flush()) await progress.nextChange();
  }

  #checkAlive(): void {
    if (!this.#host.renderer) throw new NeutrinoError('bad-argument', 'this scene has been disposed');
  }
}
