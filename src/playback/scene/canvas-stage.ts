import { sourceOf } from '../../assets/effects/effect-source.js';
import { loadWithHeadStart } from '../../assets/effects/head-start.js';
import { resolveUrl } from '../../assets/store/address.js';
import type { Area, Size } from '../../render/camera.js';
import { WebGL2Renderer } from '../../render/gl/webgl2-renderer.js';
import { loadCanvas2D } from '../../render/lazy-canvas2d.js';
import type { Colour, Renderer } from '../../render/renderer.js';
import { TransformCameraPass } from '../../render/transform-camera.js';
import { describe } from '../../support/describe.js';
import { reportError } from '../../support/report.js';
import type { AnyCanvas } from '../../textures/canvas.js';
import { Effect } from '../effect.js';
import type { Click } from '../hosts.js';
import { LoadingProgress } from '../loading-progress.js';
import { defineOptions, warn, warnOfBadValue } from '../options/define-options.js';
import { EFFECT_RULES, optionNames, type EffectSettings } from '../options/option-table.js';
import type { EffectOptions, SceneOptions } from '../options/option-types.js';
import { flag, Settings, type Rules } from '../options/settings.js';
import { parsePixelRatio, STAGE_RULES, type StageSettings } from '../options/stage-options.js';
import type { Position } from '../options/values.js';
import { parseColour } from '../properties/css-colours.js';
import { PropertyReader } from '../properties/property-reader.js';
import { ScriptedStage } from '../scripted-stage.js';
import type { StageHost } from '../stage.js';
import {
  place,
  SceneSurroundings,
  SURROUNDINGS_RULES,
  type PointerStage,
  type SurroundingsSettings,
} from './scene-surroundings.js';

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
  backdrop: { default: [0, 0, 0], parse: (value) => parseColour(value)?.slice(0, 3), takes: 'a CSS colour' },
  pointer: place,
  pointerDown: flag,
};

/** A stage on a canvas that the user owns and sizes, with no clock of its own. */
export class CanvasStage implements StageHost, PointerStage {
  readonly effects: Effect[] = [];
  readonly size = { width: 0, height: 0 };
  readonly isStill = false;
  readonly isStepped = true;
  readonly stage: ScriptedStage;
  readonly progress: LoadingProgress;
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
    this.progress = new LoadingProgress(events, this);
    this.stage = new ScriptedStage(this, this.#settings.values, events);
    this.stage.pass = new TransformCameraPass();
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

  /** Puts an effect on top of the others. Its options are also its properties. */
  add(given: EffectOptions): Effect {
    const options: EffectOptions = { ...given };
    const effect: Effect<EffectSettings & SurroundingsSettings> = new Effect({
      options,
      rules: { ...EFFECT_RULES, ...SURROUNDINGS_RULES },
      Reader: PropertyReader,
      stage: this,
      surroundings: new SceneSurroundings(this, () => effect.settings),
      baseUrl: this.baseUrl,
      chooseSource: () => sourceOf(options, this.stage.hasDepth),
      load: loadWithHeadStart,
      warn,
      warnOfBadValue,
      removed: () => this.effects.splice(this.effects.indexOf(effect), 1),
    });
    defineOptions(effect, optionNames('choice', 'textures', 'placement', 'playing'), options, () => {
      effect.invalidate();
      queueMicrotask(() => effect.flush());
    });
    this.effects.push(effect);
    effect.invalidate();
    effect.flush();
    return effect;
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
    this.stage.reviewCamera();
    this.hasChanged = false;
    this.size.width = this.canvas.width / this.pixelRatio;
    this.size.height = this.canvas.height / this.pixelRatio;
  }

  /** Applies all changes that are still queued, its effects' too. */
  flush(): void {
    this.measure();
    for (const effect of this.effects) effect.flush();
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
