import { resolveUrl } from '../../assets/store/address.js';
import type { Area, Size } from '../../render/camera.js';
import { loadCanvas2D } from '../../render/lazy-canvas2d.js';
import type { Colour, Renderer } from '../../render/renderer.js';
import { WebGL2Renderer } from '../../render/gl/stage/webgl2-renderer.js';
import { describe } from '../../support/describe.js';
import { reportError } from '../../support/report.js';
import type { AnyCanvas } from '../../textures/canvas.js';
import { parseColour } from '../properties/colours.js';
import type { Click } from '../hosts.js';
import { LoadingProgress } from '../loading-progress.js';
import { warnOfBadValue, type SceneOptions } from '../options/options.js';
import type { PlacedEffect } from '../effect.js';
import type { EffectParent } from './scene-effect.js';
import { place } from './scene-surroundings.js';
import { flag, Settings, type Rules } from '../options/settings.js';
import { parsePixelRatio, STAGE_RULES, type StageSettings } from '../options/stage-settings.js';
import { Stage, type StageHost } from '../stage.js';
import type { Position } from '../options/values.js';

interface SceneSettings extends StageSettings {
  pixelRatio: number;
  backdrop: Colour;
  pointer?: Position;
  pointerDown: boolean;
}

export const SCENE_RULES: Rules<SceneSettings> = {
  ...STAGE_RULES,
  pixelRatio: {
    default: 1,
    parse: parsePixelRatio,
    takes: 'a number above 0',
  },
  backdrop: { default: [0, 0, 0], parse: (value) => parseColour(describe(value))?.slice(0, 3), takes: 'a CSS colour' },
  pointer: place,
  pointerDown: flag,
};

/** A stage on a canvas that the user owns and sizes, with no clock of its own. */
export class CanvasStage implements StageHost, EffectParent {
  readonly effects: PlacedEffect[] = [];
  readonly size = { width: 0, height: 0 };
  readonly isStill = false;
  readonly stage: Stage;
  readonly progress = new LoadingProgress(this);
  renderer?: Renderer;
  click?: Click;
  /** Whether an option has been set since `measure`. */
  hasChanged = true;
  /** Whether anything has changed since the last picture. */
  isStale = false;
  readonly #settings: Settings<SceneSettings>;

  constructor(
    readonly events: EventTarget & SceneOptions,
    private readonly canvas: AnyCanvas,
  ) {
    this.#settings = new Settings(events, SCENE_RULES, warnOfBadValue);
    this.stage = new Stage(this, this.#settings.values);
  }

  get area(): Area {
    return this.stage.area;
  }

  get pixels(): Size {
    return this.canvas;
  }

  get pixelRatio(): number {
    return Math.min(this.#settings.values.pixelRatio, this.#settings.values.maxPixelRatio);
  }

  get pointer(): Position | undefined {
    return this.#settings.values.pointer;
  }

  get isPointerDown(): boolean {
    return this.#settings.values.pointerDown;
  }

  get isMoving(): boolean {
    return this.isStale || (this.#settings.values.timeScale > 0 && this.stage.isMoving);
  }

  get baseUrl(): string | undefined {
    return this.events.base ? resolveUrl(describe(this.events.base)) : undefined;
  }

  async startRenderer(): Promise<void> {
    this.measure();
    const wanted = this.#settings.values.renderer;
    try {
      if (wanted !== 'canvas2d')
        this.renderer = new WebGL2Renderer(
          (loss) => (loss ? reportError(this.events, loss) : this.stage.frame()),
          this.canvas,
        );
    } catch (error) {
      if (wanted === 'webgl2') throw error;
    }
    this.renderer ??= new (await loadCanvas2D()).Canvas2DRenderer(this.canvas);
  }

  backdrop(): Colour {
    return this.#settings.values.backdrop;
  }

  measure(): void {
    if (this.hasChanged && this.#settings.read()) this.wake();
    this.hasChanged = false;
    this.size.width = this.canvas.width / this.pixelRatio;
    this.size.height = this.canvas.height / this.pixelRatio;
  }

  /** Applies all changes that are still queued, its effects' too. */
  flush(): void {
    this.measure();
    for (const { host } of this.effects) host.flush();
  }

  whenRendererReady(): Promise<Renderer | undefined> {
    return Promise.resolve(this.renderer);
  }

  /** The user decides when to draw. */
  wake(): void {
    this.isStale = true;
  }

  effectsChanged(): void {
    this.wake();
    queueMicrotask(() => {
      this.stage.reviewTextures();
      this.progress.review();
    });
  }
}
