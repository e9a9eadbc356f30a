import { memoryInUse } from '../assets/effects/load-engine.js';
import type { CameraSetting, TransformCamera } from '../render/camera.js';
import { BLACK, type Colour, countRecords } from '../render/renderer.js';
import type { Drawable } from '../render/sprites/draw-plan.js';
import { JoiningDrawPlan } from '../render/sprites/joining-draw-plan.js';
import type { TransformCameraPass } from '../render/transform-camera.js';
import { messageOf, NeutrinoError } from '../support/errors.js';
import { reportError } from '../support/report.js';
import { canvasToBlob } from '../textures/canvas.js';
import type { Effect } from './effect.js';
import { Stage, type StageHost } from './stage.js';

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

const hasParticles = ({ particleCount }: Effect): boolean => particleCount > 0;

export const isTransform = (setting: CameraSetting): setting is TransformCamera =>
  typeof setting === 'object' && 'transform' in setting;

/** A stage that users get hold of, as a tag or a `Scene`: it takes their cameras and their clock, and gives figures and files. */
export class ScriptedStage extends Stage {
  override plan = new JoiningDrawPlan(true);
  readonly #drawn = { particles: 0, lines: 0, drawCalls: 0, frames: 0, frameTime: 0 };
  #isForFile = false;
  /** Whether its camera may look from any side. */
  hasDepth = false;
  /** For a camera with a `transform()`. With such a camera and none of this, it draws nothing. */
  pass?: TransformCameraPass;
  #brokenCamera?: CameraSetting;

  /** @param events Where a camera's `error` is fired. */
  constructor(
    host: StageHost,
    settings: Stage['settings'],
    private readonly events: EventTarget,
  ) {
    super(host, settings);
  }

  get stats(): StageStats {
    return { effects: this.host.effects.length, ...this.#drawn, memory: memoryInUse() };
  }

  /** A preset has another plan for a camera with depth. */
  reviewCamera(): void {
    if (this.hasDepth === 'view' in Object(this.settings.camera)) return;
    this.hasDepth = !this.hasDepth;
    for (const effect of this.host.effects) effect.invalidate();
  }

  /** A user's camera may be changed in place, which gives no notice. */
  override get isMoving(): boolean {
    return super.isMoving || (typeof this.settings.camera === 'object' && this.host.effects.some(hasParticles));
  }

  override backdrop(): Colour {
    return this.#isForFile ? BLACK : super.backdrop();
  }

  resetStats(): void {
    Object.assign(this.#drawn, { particles: 0, lines: 0, drawCalls: 0, frames: 0 });
  }

  /** As `frame`, for a time that a script gives. If that is too long for any effect, it throws before anything moves. */
  advance(seconds: number): void {
    for (const { playback } of this.host.effects) playback?.checkStep(seconds * this.settings.timeScale);
    this.frame(seconds);
  }

  override frame(seconds?: number): void {
    const start = performance.now();
    super.frame(seconds);
    this.#drawn.frameTime = performance.now() - start;
  }

  /** None if there is nothing to draw on. */
  async toBlob(type?: string, quality?: number): Promise<Blob | null> {
    if (!this.canDraw || this.host.renderer!.isLost) return null;
    this.#isForFile = true;
    this.draw();
    // The pixels are copied at once, so the page never sees this frame.
    const blob = canvasToBlob(this.host.renderer!.canvas, type, quality);
    this.#isForFile = false;
    this.draw();
    return blob;
  }

  protected override aim(): void {
    super.aim();
    const { camera } = this;
    const setting = this.settings.camera;
    if (typeof setting !== 'object' || isTransform(setting)) return;
    const { view, projection } = setting;
    // A library's unrolled product would cost every page 200 bytes.
    camera.matrix.fill(0);
    for (let at = 0; at < 16; at++)
      for (let i = 0; i < 4; i++) camera.matrix[at] += projection[4 * i + (at & 3)] * view[(at & 12) + i];
    // A projection may flip an axis, as one with y down does. Sprites should stand upright all the same.
    setToRow(camera.right, view, 0, projection[0] < 0);
    setToRow(camera.up, view, 1, projection[5] < 0);
    setToRow(camera.dir, view, 2, (projection[11] || projection[10]) <= 0);
  }

  protected override draw(): number {
    const drawn = this.#drawn;
    drawn.drawCalls = super.draw();
    drawn.particles = countRecords(this.drawables, false);
    drawn.lines = countRecords(this.drawables, true);
    drawn.frames++;
    return drawn.drawCalls;
  }

  /** A camera whose function throws is reported once, and then passed over. */
  protected override collect(): Drawable[] {
    const drawables = super.collect();
    const setting = this.settings.camera;
    if (!isTransform(setting) || setting === this.#brokenCamera) return drawables;
    try {
      return this.pass?.apply(setting, drawables) ?? [];
    } catch (cause) {
      this.#brokenCamera = setting;
      const error = new NeutrinoError('bad-argument', `the camera's transform() threw: ${messageOf(cause)}`, { cause });
      queueMicrotask(() => reportError(this.events, error));
      return drawables;
    }
  }
}

function setToRow(axis: Float64Array, matrix: ArrayLike<number>, row: number, flips: boolean): void {
  const length = Math.hypot(matrix[row], matrix[4 + row], matrix[8 + row]) || 1;
  for (let i = 0; i < 3; i++) axis[i] = matrix[4 * i + row] / (flips ? -length : length);
}
