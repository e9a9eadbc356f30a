import { NeutrinoError } from '../../../support/errors.js';
import { scratchContext } from '../../../textures/canvas.js';
import type { Texture } from '../../../textures/texture.js';
import { hasLevels } from './frame-reading.js';
import { ROW_FLOATS, ROW_TEXELS, type Records } from './records.js';
import { isWebGL2, needExtension } from './quad-buffers.js';
import type { AnyContext } from './saved-state.js';

interface Copy {
  readonly handle: WebGLTexture;
  readonly free: () => void;
  /** Of an image. */
  shares?: readonly number[];
  /** Of the records that it holds. */
  rows?: number;
  version?: number;
}

/** The image at that width and height, on a canvas whose rest repeats its edges. */
function padded(image: ImageBitmap, width: number, height: number, across: number, down: number): OffscreenCanvas {
  const context = scratchContext(across, down);
  const { canvas } = context;
  context.drawImage(image, 0, 0, width, height);
  context.imageSmoothingEnabled = false;
  context.drawImage(canvas, width - 1, 0, 1, height, width, 0, across - width, height);
  context.drawImage(canvas, 0, height - 1, across, 1, 0, height, across, down - height);
  return canvas;
}

/** The textures that effects have in a host's context: their images, and their records. Each binds to the active unit. */
export class GlTextures {
  readonly #copies = new Map<Texture | Records, Copy>();
  readonly #longestSide: number;

  constructor(private readonly gl: AnyContext) {
    if (!isWebGL2(gl)) needExtension(gl, 'OES_texture_float');
    if (!gl.getParameter(gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS))
      throw new NeutrinoError('renderer-unavailable', 'this GPU cannot read textures in a vertex shader');
    this.#longestSide = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
  }

  /** Returns the shares of the GPU's copy that the image takes, across and down. */
  bindImage(texture: Texture): readonly number[] {
    const { gl } = this;
    if (!this.#copies.has(texture)) this.#uploadImage(texture);
    const { handle, shares } = this.#copies.get(texture)!;
    gl.bindTexture(gl.TEXTURE_2D, handle);
    return shares!;
  }

  /** Each effect has its own, since changing a texture that a draw call has just read stalls the GPU. */
  bindRecords(records: Records, life: AbortSignal): void {
    const { gl } = this;
    const copy = this.#copies.get(records) ?? this.#create(records, life, 'abort', gl.NEAREST);
    gl.bindTexture(gl.TEXTURE_2D, copy.handle);
    if (copy.version === records.version) return;
    const { rows, plan } = records;
    if (rows > this.#longestSide) throw new NeutrinoError('limit', 'it has more particles than this GPU can draw');
    if (copy.rows !== rows)
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        isWebGL2(gl) ? gl.RGBA32F : gl.RGBA,
        ROW_TEXELS,
        rows,
        0,
        gl.RGBA,
        gl.FLOAT,
        null,
      );
    const width = Math.min(ROW_TEXELS, Math.ceil(plan.used / 4)),
      height = Math.ceil(plan.used / ROW_FLOATS);
    if (width)
      gl.texSubImage2D(
        gl.TEXTURE_2D,
        0,
        0,
        0,
        width,
        height,
        gl.RGBA,
        gl.FLOAT,
        plan.records.subarray(0, 4 * width * height),
      );
    copy.rows = rows;
    copy.version = records.version;
  }

  dispose(): void {
    for (const { free } of this.#copies.values()) free();
  }

  #uploadImage(texture: Texture): void {
    const { gl } = this;
    const levels = hasLevels(texture);
    const copy = this.#create(texture, texture, 'close', levels ? gl.LINEAR_MIPMAP_NEAREST : gl.LINEAR);
    const [width, height] = [texture.width, texture.height].map((side) => Math.min(side, this.#longestSide));
    // WebGL 1 has mip levels only for sides that are powers of two. Stretching the image to those would blur it.
    const [across, down] = [width, height].map((side) =>
      levels && !isWebGL2(gl) ? 2 ** Math.ceil(Math.log2(side)) : side,
    );
    copy.shares = [width / across, height / down];
    let image: TexImageSource = texture.bitmaps![0];
    if (across !== texture.width || down !== texture.height) {
      image = padded(image, width, height, across, down);
      // A canvas needs this flag. A bitmap is premultiplied already.
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    }
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    if (levels) gl.generateMipmap(gl.TEXTURE_2D);
  }

  /** It is freed when `owner` fires `end`. */
  #create(key: Texture | Records, owner: EventTarget, end: string, filter: GLenum): Copy {
    const { gl } = this;
    const handle = gl.createTexture();
    const free = (): void => {
      owner.removeEventListener(end, free);
      gl.deleteTexture(handle);
      this.#copies.delete(key);
    };
    owner.addEventListener(end, free);
    gl.bindTexture(gl.TEXTURE_2D, handle);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter === gl.NEAREST ? gl.NEAREST : gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    this.#copies.set(key, { handle, free });
    return this.#copies.get(key)!;
  }
}
