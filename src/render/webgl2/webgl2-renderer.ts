import type { GpuFamily } from '../../assets/gpu-families.js';
import type { Texture } from '../../assets/texture.js';
import { resizeCanvas, type Renderer, type Scene } from '../renderer.js';
import { GlContext, type ContextUser } from './gl-context.js';

/** Browsers allow a page 8 to 16 contexts, and other scripts need some too. */
const MOST_OWN_CONTEXTS = 4;

let ownContexts = 0;
let shared: GlContext | undefined;

/** The first few show a context of their own. All others draw in one more, and copy the picture out. */
export class WebGL2Renderer implements Renderer, ContextUser {
  readonly name = 'webgl2';
  readonly canvas: HTMLCanvasElement;
  textures: ReadonlySet<Texture> = new Set();
  readonly #context: GlContext;
  readonly #copy?: CanvasRenderingContext2D;

  constructor(readonly onContextChange: (isLost: boolean) => void) {
    if (ownContexts < MOST_OWN_CONTEXTS) {
      this.#context = new GlContext();
      ownContexts++;
    } else {
      this.#context = shared = shared?.isLost === false ? shared : new GlContext();
      this.#copy = document.createElement('canvas').getContext('2d')!;
    }
    this.canvas = (this.#copy ?? this.#context).canvas;
    this.#context.users.add(this);
  }

  get families(): readonly GpuFamily[] {
    return this.#context.textures?.families ?? [];
  }

  accepts(texture: Texture): boolean {
    return this.#context.textures?.accepts(texture) ?? true;
  }

  render(scene: Scene): number {
    const { width, height } = scene.pixels;
    const source = this.#context.canvas;
    resizeCanvas(this.canvas, width, height);
    // A shared canvas only grows, or stages of two sizes would have it made anew twice a frame.
    resizeCanvas(source, Math.max(source.width, width), Math.max(source.height, height));
    const calls = this.#context.draw(scene);
    this.#copy?.clearRect(0, 0, width, height);
    if (calls) this.#copy?.drawImage(source, 0, source.height - height, width, height, 0, 0, width, height);
    return calls;
  }

  keepTextures(inUse: ReadonlySet<Texture>): void {
    this.textures = inUse;
    this.#context.dropUnusedTextures();
  }

  dispose(): void {
    const context = this.#context;
    context.users.delete(this);
    if (!this.#copy) ownContexts--;
    // It may have grown for this stage. The others' next frames make it as large as they need.
    if (this.#copy) resizeCanvas(context.canvas, 1, 1);
    if (context.users.size) return context.dropUnusedTextures();
    if (context === shared) shared = undefined;
    context.dispose();
  }
}
