import { messageOf, NeutrinoError } from '../../src/errors.js';
import { Camera, isTransform, type Area, type Lens, type Size } from '../../src/render/camera.js';
import type { Colour, Drawable, Scene } from '../../src/render/renderer.js';
import { countParticles, Transformer } from '../../src/render/transformer.js';
import type { Cast } from '../cast.js';
import { reportError } from '../report.js';
import { backdropOf } from './backdrop.js';
import { RendererChoice } from './renderer-choice.js';
import type { StageSettings } from './stage-settings.js';
import { StageSize } from './stage-size.js';

/** The picture of a stage, from its entering a document to its leaving. */
export class Surface implements Scene {
  readonly camera = new Camera();
  readonly renderers: RendererChoice;
  readonly size: StageSize;
  drawables: readonly Drawable[] = [];
  standsAlone = false;
  /** The first two are of the last frame. */
  readonly drawn = { particles: 0, drawCalls: 0, frames: 0 };
  readonly #box = document.createElement('div');
  readonly #area = { x: 0, y: 0, width: 0, height: 0 };
  readonly #collected: Drawable[] = [];
  #transformer?: Transformer;
  #brokenLens?: Lens;

  /** @param onBlank Called when the canvas has lost its picture. */
  constructor(
    private readonly stage: Element,
    private readonly settings: StageSettings,
    private readonly cast: Cast,
    onBlank: () => void,
  ) {
    this.#box.setAttribute('aria-hidden', 'true');
    stage.shadowRoot!.prepend(this.#box);
    this.size = new StageSize(this.#box, onBlank);
    this.renderers = new RendererChoice(stage, this.#box, () => {
      this.reviewTextures();
      onBlank();
    });
  }

  /** The part of the scene that must be in view. The result is reused. */
  get area(): Area {
    const { viewbox } = this.settings;
    const area = this.#area;
    area.x = viewbox?.[0] ?? 0;
    area.y = viewbox?.[1] ?? 0;
    area.width = viewbox?.[2] ?? this.size.width;
    area.height = viewbox?.[3] ?? this.size.height;
    return area;
  }

  get pixels(): Size {
    return this.size.inPixels(this.settings.maxPixelRatio);
  }

  backdrop(): Colour {
    return this.standsAlone ? [0, 0, 0] : backdropOf(this.#box);
  }

  /** Frees what no effect uses, and has effects replace what came compressed for another renderer. */
  reviewTextures(): void {
    const { current } = this.renderers;
    const inUse = new Set(this.cast.actors.flatMap((actor) => actor.textures).map(({ texture }) => texture));
    current?.keepTextures(inUse);
    for (const actor of this.cast.actors) {
      const isUnfit = actor.textures.some(({ texture }) => current && !texture.isClosed && !current.accepts(texture));
      if (isUnfit && !actor.isLoading) actor.reloadTextures();
    }
  }

  draw(): void {
    if (this.size.isEmpty || !this.renderers.current) return;
    this.#aim();
    this.#collected.length = 0;
    for (const actor of this.cast.actors) actor.collect(this.camera, this.#collected);
    this.drawables = this.#throughLens(this.#collected);
    this.drawn.particles = countParticles(this.drawables);
    this.drawn.drawCalls = this.renderers.current?.render(this) ?? 0;
    this.drawn.frames++;
  }

  /** None if there is nothing to draw on. */
  toBlob(type?: string, quality?: number): Promise<Blob | null> {
    const canvas = this.renderers.current?.canvas;
    if (!canvas || canvas.hidden || this.size.isEmpty) return Promise.resolve(null);
    this.standsAlone = true;
    this.draw();
    // The canvas copies its pixels at once, so the page never sees this frame.
    const blob = new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, quality));
    this.standsAlone = false;
    this.draw();
    return blob;
  }

  pointAt(clientX: number, clientY: number): [number, number] {
    const { left, top, width, height } = this.#box.getBoundingClientRect();
    this.#aim();
    return this.camera.pointAt((clientX - left) / width, (clientY - top) / height);
  }

  dispose(): void {
    this.size.dispose();
    this.renderers.dispose();
    this.#box.remove();
  }

  #aim(): void {
    this.camera.aim(this.settings.camera, this.settings.fov, this.area, this.size);
  }

  /** A user's camera that throws is reported once, and then passed over. */
  #throughLens(drawables: Drawable[]): Drawable[] {
    const lens = this.settings.camera;
    if (!isTransform(lens) || lens === this.#brokenLens) return drawables;
    try {
      return (this.#transformer ??= new Transformer()).apply(lens, drawables);
    } catch (cause) {
      this.#brokenLens = lens;
      const error = new NeutrinoError('bad-argument', `the camera's transform() threw: ${messageOf(cause)}`, { cause });
      queueMicrotask(() => reportError(this.stage, error));
      return drawables;
    }
  }
}
