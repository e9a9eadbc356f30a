import type { Look } from '../../runtime/sim/batch.js';
import { NeutrinoError } from '../../support/errors.js';
import type { AnyCanvas } from '../../textures/canvas.js';
import type { Frame, Texture } from '../../textures/texture.js';
import { BLACK, blendsWithPage, type Colour, type DrawList } from '../renderer.js';

import { subtractBackdrop } from './backdrop-pass.js';
import { GpuTextures } from './gpu-textures.js';
import { SpritePainter } from './sprite-painter.js';

export interface ContextUser {
  readonly textures: ReadonlySet<Texture>;
  /** Called with the reason when the context can no longer draw, and with none when it is back and is to draw again. */
  onContextChange(loss?: NeutrinoError): void;
}

/** All that a lost context takes with it. */
interface Resources {
  sprites: SpritePainter;
  textures: GpuTextures;
}

/** A WebGL2 context and what lives in it, for one user or several. */
export class GlContext {
  readonly users = new Set<ContextUser>();
  readonly #gl: WebGL2RenderingContext;
  readonly #viewport = { width: 0, height: 0 };
  readonly #listening = new AbortController();
  /** None from the loss of the context until it is restored. */
  #resources?: Resources;

  constructor(readonly canvas: AnyCanvas) {
    const options = { premultipliedAlpha: true, antialias: false, depth: false };
    const gl = canvas.getContext('webgl2', options) as WebGL2RenderingContext | null;
    if (!gl) throw new NeutrinoError('renderer-unavailable', 'this browser has no WebGL2, or has it turned off');
    this.#gl = gl;
    this.#createResources();

    const { signal } = this.#listening;
    const lose = (event: Event): void => {
      // A browser restores only a context whose loss was cancelled.
      event.preventDefault();
      this.#fail(new NeutrinoError('renderer-unavailable', 'the browser took its WebGL context away'));
    };
    const restore = (): void => {
      this.#createResources();
      for (const user of this.users) user.onContextChange();
    };
    this.canvas.addEventListener('webglcontextlost', lose, { signal });
    this.canvas.addEventListener('webglcontextrestored', restore, { signal });
  }

  get isLost(): boolean {
    return !this.#resources || this.#gl.isContextLost();
  }

  /** None while the context is lost. */
  get textures(): GpuTextures | undefined {
    return this.#resources?.textures;
  }

  async prepare(looks: readonly Look[], frames: readonly Frame[]): Promise<void> {
    if (!this.isLost) await this.#resources!.sprites.prepare(looks, frames);
  }

  /** Draws into the canvas's bottom left corner, and returns the number of draw calls. */
  draw(list: DrawList): number {
    if (this.isLost) return 0;
    const backdrop = list.drawables.some(blendsWithPage) ? list.backdrop() : BLACK;
    this.#fit(list);
    this.#clear(backdrop);
    try {
      return this.#drawSprites(list, backdrop);
    } catch (error) {
      if (!(error instanceof NeutrinoError)) throw error;
      // A GPU that refuses a shader is as good as lost.
      this.#fail(error);
      return 0;
    }
  }

  dropUnusedTextures(): void {
    this.#resources?.textures.copies.keep((texture) => [...this.users].some((user) => user.textures.has(texture)));
  }

  /** Frees all that it made, and leaves an empty canvas that can be used again. */
  dispose(): void {
    this.#listening.abort();
    this.#freeResources();
    this.#clear(BLACK);
  }

  #createResources(): void {
    const gl = this.#gl;
    gl.enable(gl.BLEND);
    gl.enable(gl.SCISSOR_TEST);
    const textures = new GpuTextures(gl);
    this.#resources = { textures, sprites: new SpritePainter(gl, textures) };
  }

  #freeResources(): void {
    this.#resources?.textures.dispose();
    this.#resources?.sprites.dispose();

    this.#resources = undefined;
  }

  #fail(reason: NeutrinoError): void {
    this.#freeResources();
    for (const user of this.users) user.onContextChange(reason);
  }

  #drawSprites(list: DrawList, backdrop: Colour): number {
    const { sprites } = this.#resources!;
    const calls = sprites.paint(list, backdrop, this.#viewport);
    if (!backdrop.some(Boolean)) return calls;
    subtractBackdrop(this.#gl, sprites.programs, backdrop);
    return calls + 1;
  }

  #clear(colour: Colour): void {
    this.#gl.clearColor(colour[0], colour[1], colour[2], 0);
    this.#gl.clear(this.#gl.COLOR_BUFFER_BIT);
  }

  #fit({ pixels }: DrawList): void {
    const gl = this.#gl;
    // A GPU may grant fewer pixels than the canvas asks for.
    const viewport = this.#viewport;
    viewport.width = Math.round((pixels.width * gl.drawingBufferWidth) / this.canvas.width);
    viewport.height = Math.round((pixels.height * gl.drawingBufferHeight) / this.canvas.height);
    gl.scissor(0, 0, viewport.width, viewport.height);
  }
}
