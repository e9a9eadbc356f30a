import { memoryInUse } from '../assets/effects/load-engine.js';
import { Camera, type Area, type Size } from '../render/camera.js';
import type { CustomCameras } from '../render/custom-cameras.js';
import { countRecords, type Colour, type Drawable, type DrawList, type Renderer } from '../render/renderer.js';
import { Duration } from '../runtime/sim/stepping/duration.js';
import { canvasToBlob } from '../textures/canvas.js';
import type { Effect } from './effect.js';
import type { StageSettings } from './options/stage-options.js';

export interface StageStats {
  /** Effects on the stage. */
  effects: number;
  /** Particles and draw calls in the last frame. */
  particles: number;
  drawCalls: number;
  /** Links, and straight pieces of ribbons, in the last frame. */
  lines: number;
  /** Milliseconds of script that the last frame took. */
  frameTime: number;
  /** Frames drawn since it got its canvas. */
  frames: number;
  /** Bytes that the engines hold, for all stages together. */
  memory: number;
}

/** A point that serves as a `position`, and also reads as `x` and `y`. */
export type StagePoint = [x: number, y: number] & { x: number; y: number };

/** The owner of a stage, which has the canvas and decides when a frame is due. */
export interface StageHost {
  /** In draw order. */
  readonly effects: readonly Effect[];
  /** The size of the picture in CSS pixels, and in the canvas's. */
  readonly size: Size;
  readonly pixels: Size;
  /** None while there is nothing to draw with. */
  readonly renderer?: Renderer;
  /** Whether it keeps still for a user who asks for less motion. */
  readonly isStill: boolean;
  /** The colour behind the canvas. */
  backdrop(): Colour;
}

/** Steps effects on one clock, and draws them through one camera. */
export class Stage implements DrawList {
  readonly camera = new Camera();
  drawables: readonly Drawable[] = [];
  standsAlone = false;
  readonly #area = { x: 0, y: 0, width: 0, height: 0 };
  readonly #collected: Drawable[] = [];
  readonly #duration = new Duration();
  readonly #drawn = { particles: 0, lines: 0, drawCalls: 0, frames: 0, frameTime: 0 };

  constructor(
    private readonly host: StageHost,
    private readonly settings: Pick<StageSettings, 'camera' | 'fov' | 'viewbox' | 'timeScale'>,
    private readonly customCameras?: CustomCameras,
  ) {}

  /** The part of the scene that must be in view. The result is reused. */
  get area(): Area {
    const { viewbox } = this.settings;
    const area = this.#area;
    area.x = viewbox?.[0] ?? 0;
    area.y = viewbox?.[1] ?? 0;
    area.width = viewbox?.[2] ?? this.host.size.width;
    area.height = viewbox?.[3] ?? this.host.size.height;
    return area;
  }

  get pixels(): Size {
    return this.host.pixels;
  }

  get stats(): StageStats {
    return { effects: this.host.effects.length, ...this.#drawn, memory: memoryInUse() };
  }

  /** Whether time would change the picture. */
  get isMoving(): boolean {
    return this.host.effects.some(isMoving);
  }

  get #canDraw(): boolean {
    const { size, renderer } = this.host;
    return Boolean(size.width && size.height && renderer);
  }

  backdrop(): Colour {
    return this.standsAlone ? [0, 0, 0] : this.host.backdrop();
  }

  resetStats(): void {
    Object.assign(this.#drawn, { particles: 0, lines: 0, drawCalls: 0, frames: 0 });
  }

  /** As `frame`, for a time that a script gives. If that is too long for any effect, it throws before anything moves. */
  advance(seconds: number): void {
    this.#duration.seconds = seconds * this.settings.timeScale;
    for (const { playback } of this.host.effects) playback?.checkStep(this.#duration);
    this.frame(seconds);
  }

  /** Steps and draws. With no time, effects only find their places. */
  frame(seconds?: number): void {
    const start = performance.now();
    this.step(seconds);
    this.#draw();
    this.#drawn.frameTime = performance.now() - start;
  }

  step(seconds?: number): void {
    this.#duration.seconds = (seconds ?? 0) * this.settings.timeScale;
    for (const effect of this.host.effects) {
      effect.place();
      if (seconds !== undefined) effect.step(this.#duration);
      else if (this.host.isStill) effect.showStill();
    }
  }

  /** Frees what no effect uses, and has effects replace what came compressed for another renderer. */
  reviewTextures(): void {
    const { renderer, effects } = this.host;
    if (!renderer) return;
    renderer.keepTextures(new Set(effects.flatMap(({ frames }) => frames).map(({ texture }) => texture)));
    for (const { frames, loader } of effects) {
      const isUnfit = frames.some(({ texture }) => !texture.isClosed && !renderer.accepts(texture));
      if (isUnfit && !loader.isLoading) loader.reload();
    }
  }

  /** None if there is nothing to draw on. */
  async toBlob(type?: string, quality?: number): Promise<Blob | null> {
    if (!this.#canDraw || this.host.renderer!.isLost) return null;
    this.standsAlone = true;
    this.#draw();
    // The pixels are copied at once, so the page never sees this frame.
    const blob = canvasToBlob(this.host.renderer!.canvas, type, quality);
    this.standsAlone = false;
    this.#draw();
    return blob;
  }

  /** The position that shows at these shares of the picture's width and height. NaN if there is none. */
  pointAt(across: number, down: number): StagePoint {
    this.#aim();
    const [x, y] = this.camera.pointAt(across, down);
    return Object.defineProperties([x, y], { x: { value: x }, y: { value: y } }) as StagePoint;
  }

  #aim(): void {
    this.camera.aim(this.settings.camera, this.settings.fov, this.area, this.host.size);
    this.customCameras?.aim(this.camera, this.settings.camera);
  }

  #draw(): void {
    if (!this.#canDraw) return;
    this.#aim();
    this.#collected.length = 0;
    const { pixels } = this.host;
    const { width, height } = this.area;
    const density = Math.min(pixels.width / width, pixels.height / height);
    for (const effect of this.host.effects) effect.collect(this.camera, this.#collected, density);
    this.drawables = this.customCameras?.transform(this.#collected, this.settings.camera) ?? this.#collected;
    this.#drawn.particles = countRecords(this.drawables, false);
    this.#drawn.lines = countRecords(this.drawables, true);
    this.#drawn.drawCalls = this.host.renderer?.render(this) ?? 0;
    this.#drawn.frames++;
  }
}

const isMoving = (effect: Effect): boolean => effect.isMoving;
