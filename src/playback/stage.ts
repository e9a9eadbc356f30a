import { Camera, type Area, type Size } from '../render/camera.js';
import type { Colour, DrawList, Renderer } from '../render/renderer.js';
import { DrawPlan, type Drawable } from '../render/sprites/draw-plan.js';
import { Duration } from '../runtime/sim/stepping/duration.js';
import type { Effect } from './effect.js';
import type { StageSettings } from './options/stage-options.js';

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
  plan = new DrawPlan();

  readonly #area = { x: 0, y: 0, width: 0, height: 0 };
  readonly #collected: Drawable[] = [];
  readonly #duration = new Duration();

  constructor(
    protected readonly host: StageHost,
    protected readonly settings: Pick<StageSettings, 'camera' | 'fov' | 'viewbox' | 'timeScale'>,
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

  /** Whether time would change the picture. */
  get isMoving(): boolean {
    return this.host.effects.some(isMoving);
  }

  protected get canDraw(): boolean {
    const { size, renderer } = this.host;
    return Boolean(size.width && size.height && renderer);
  }

  backdrop(): Colour {
    return this.host.backdrop();
  }

  /** Steps and draws. With no time, effects only find their places. */
  frame(seconds?: number): void {
    this.step(seconds);
    if (this.canDraw) this.draw();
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
    this.plan.forget();
    if (!renderer) return;
    renderer.keepTextures(new Set(effects.flatMap(({ frames }) => frames).map(({ texture }) => texture)));
    for (const { frames, loader } of effects) {
      const isUnfit = frames.some(({ texture }) => !texture.isClosed && !renderer.accepts(texture));
      if (isUnfit && !loader.isLoading) loader.reload();
    }
  }

  /** The position that shows at these shares of the picture's width and height. NaN if there is none. */
  pointAt(across: number, down: number): StagePoint {
    this.aim();
    const [x, y] = this.camera.pointAt(across, down);
    return Object.defineProperties([x, y], { x: { value: x }, y: { value: y } }) as StagePoint;
  }

  protected aim(): void {
    this.camera.aim(this.settings.camera, this.settings.fov, this.area, this.host.size);
  }

  /** Returns the number of draw calls. */
  protected draw(): number {
    this.aim();
    this.drawables = this.collect();
    return this.host.renderer!.render(this);
  }

  protected collect(): Drawable[] {
    const { pixels } = this.host;
    const { width, height } = this.area;
    const density = Math.min(pixels.width / width, pixels.height / height);
    this.#collected.length = 0;
    for (const effect of this.host.effects) effect.collect(this.camera, this.#collected, density);
    return this.#collected;
  }
}

const isMoving = (effect: Effect): boolean => effect.isMoving;
