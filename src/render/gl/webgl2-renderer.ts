import type { Look } from '../../runtime/sim/batch.js';
import { newCanvas, type AnyCanvas, type AnyContext2D } from '../../textures/canvas.js';
import type { GpuFamily } from '../../textures/gpu-families.js';
import type { Frame, Texture } from '../../textures/texture.js';
import { resizeCanvas, type Renderer, type DrawList } from '../renderer.js';
import { GlContext, type ContextUser } from './gl-context.js';

/** Browsers allow a page 8 to 16 contexts, and other scripts need some too. */
const MOST_OWN_CONTEXTS = 4;

let ownContexts = 0;
let shared: GlContext | undefined;

/** Their contexts are kept for the next stage. WebKit goes on counting a lost one, and would take an idle stage's away. */
const spareCanvases: AnyCanvas[] = [];

function takeContext(): GlContext {
  for (let spare; (spare = spareCanvases.pop());)
    if ((spare as OffscreenCanvas).getContext('webgl2')?.isContextLost() === false) return new GlContext(spare);
  return new GlContext(newCanvas());
}

/** The first few show a context of their own. All others draw in one more, and copy the picture out. */
export class WebGL2Renderer implements Renderer, ContextUser {
  readonly name = 'webgl2';
  readonly canvas: AnyCanvas;
  textures: ReadonlySet<Texture> = new Set();
  readonly #context: GlContext;
  readonly #copy?: AnyContext2D;

  /** @param usersCanvas A canvas to draw on, in place of one of its own. */
  constructor(
    readonly onContextChange: ContextUser['onContextChange'],
    private readonly usersCanvas?: AnyCanvas,
  ) {
    if (usersCanvas) {
      this.#context = new GlContext(usersCanvas);
    } else if (ownContexts < MOST_OWN_CONTEXTS) {
      this.#context = takeContext();
      ownContexts++;
    } else {
      this.#context = shared = shared?.isLost === false ? shared : takeContext();
      this.#copy = newCanvas().getContext('2d') as AnyContext2D;
    }
    this.canvas = (this.#copy ?? this.#context).canvas;
    this.#context.users.add(this);
  }

  get isLost(): boolean {
    return this.#context.isLost;
  }

  get families(): readonly GpuFamily[] {
    return this.#context.textures?.families ?? [];
  }

  accepts(texture: Texture): boolean {
    return this.#context.textures?.accepts(texture) ?? true;
  }

  prepare(looks: readonly Look[], frames: readonly Frame[]): Promise<void> {
    return this.#context.prepare(looks, frames);
  }

  render(list: DrawList): number {
    const { width, height } = list.pixels;
    const source = this.#context.canvas;
    resizeCanvas(this.canvas, width, height);
    // A shared canvas only grows, or stages of two sizes would have it made anew twice a frame.
    resizeCanvas(source, Math.max(source.width, width), Math.max(source.height, height));
    const calls = this.#context.draw(list);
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
    if (this.usersCanvas) return context.dispose();
    if (!this.#copy) ownContexts--;
    // It may have grown for this stage. The others' next frames make it as large as they need.
    if (this.#copy) resizeCanvas(context.canvas, 1, 1);
    if (context.users.size) return context.dropUnusedTextures();
    if (context === shared) shared = undefined;
    context.dispose();
    resizeCanvas(context.canvas, 1, 1);
    spareCanvases.push(context.canvas);
  }
}
