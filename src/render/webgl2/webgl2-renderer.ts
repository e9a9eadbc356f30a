import type { Texture } from '../../assets/texture.js';
import { NeutrinoError } from '../../errors.js';
import type { Colour, Renderer, Scene } from '../renderer.js';
import { BackdropPass } from './backdrop-pass.js';
import { GpuTextures } from './gpu-textures.js';
import { SpritePainter } from './sprite-painter.js';

/** All that a lost context takes with it. */
interface Resources {
  sprites: SpritePainter;
  textures: GpuTextures;
  backdrop?: BackdropPass;
}

export class WebGL2Renderer implements Renderer {
  readonly name = 'webgl2';
  readonly #gl: WebGL2RenderingContext;
  readonly #listening = new AbortController();
  #resources: Resources;

  /** @param onContextChange Called when the context is lost, and when it is back and the picture needs drawing again. */
  constructor(canvas: HTMLCanvasElement, onContextChange: (isLost: boolean) => void) {
    const gl = canvas.getContext('webgl2', { premultipliedAlpha: true, antialias: false, depth: false });
    if (!gl) throw new NeutrinoError('renderer-unavailable', 'this browser has no WebGL2, or has it turned off');
    this.#gl = gl;
    this.#resources = this.#createResources();

    const { signal } = this.#listening;
    const restore = (): void => {
      this.#resources = this.#createResources();
      onContextChange(false);
    };
    const lose = (event: Event): void => {
      // A browser restores only a context whose loss was cancelled.
      event.preventDefault();
      onContextChange(true);
    };
    canvas.addEventListener('webglcontextlost', lose, { signal });
    canvas.addEventListener('webglcontextrestored', restore, { signal });
  }

  render(scene: Scene): void {
    const gl = this.#gl;
    if (gl.isContextLost()) return;
    const resources = this.#resources;
    const { sprites, textures } = resources;
    let backdrop: Colour | undefined;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT);
    sprites.begin(scene.camera);

    for (const drawable of scene.drawables) {
      for (const batch of drawable.batches(scene.camera)) {
        if (batch.look.blend === 'multiply' && !backdrop) {
          (resources.backdrop ??= new BackdropPass(gl)).lay((backdrop = scene.backdrop()));
          sprites.begin(scene.camera);
        }
        textures.bind(drawable.textures[batch.look.texture]);
        sprites.draw(batch);
      }
    }
    if (backdrop) resources.backdrop!.lift(backdrop);
  }

  keepTextures(inUse: ReadonlySet<Texture>): void {
    this.#resources.textures.keep(inUse);
  }

  /** Gives the context back at once, as a page may have only a few. The canvas cannot be used again. */
  dispose(): void {
    this.#listening.abort();
    this.#gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #createResources(): Resources {
    this.#gl.enable(this.#gl.BLEND);
    return { sprites: new SpritePainter(this.#gl), textures: new GpuTextures(this.#gl) };
  }
}
