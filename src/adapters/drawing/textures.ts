import type { AnyContext } from '../../render/gl/program.js';
import { TextureCopies } from '../../render/gl/texture-copies.js';
import { NeutrinoError } from '../../support/errors.js';
import { scratchContext, type AnyCanvas } from '../../textures/canvas.js';
import type { Texture } from '../../textures/texture.js';
import { hasLevels } from './frame-reading.js';
import { isWebGL2, needExtension } from './quad-buffers.js';
import { ROW_FLOATS, ROW_TEXELS, type Records } from './records.js';

/** The image on a canvas whose rest repeats its edges. */
function padded(image: ImageBitmap | AnyCanvas, across: number, down: number): OffscreenCanvas {
  const { width, height } = image;
  const context = scratchContext(across, down);
  const { canvas } = context;
  context.drawImage(image, 0, 0, width, height);
  context.imageSmoothingEnabled = false;
  context.drawImage(canvas, width - 1, 0, 1, height, width, 0, across - width, height);
  context.drawImage(canvas, 0, height - 1, across, 1, 0, height, across, down - height);
  return canvas;
}

/** The textures that effects have in a host's context: their images, and their records. Each binds to the active unit. */
export class GameTextures {
  readonly #copies: TextureCopies<Texture | Records>;
  readonly #shares = new WeakMap<Texture, readonly number[]>();
  /** What the copy of each effect's records holds. */
  readonly #uploaded = new WeakMap<Records, { rows?: number; version?: number }>();

  constructor(private readonly gl: AnyContext) {
    if (!isWebGL2(gl)) needExtension(gl, 'OES_texture_float');
    if (!gl.getParameter(gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS))
      throw new NeutrinoError('renderer-unavailable', 'this GPU cannot read textures in a vertex shader');
    this.#copies = new TextureCopies(gl);
  }

  /** Returns the shares of the GPU's copy that the image takes, across and down. */
  bindImage(texture: Texture): readonly number[] {
    if (!this.#copies.bind(texture)) this.#uploadImage(texture);
    return this.#shares.get(texture)!;
  }

  /** Each effect has its own texture of records, since changing a texture that a draw call has just read stalls the GPU. */
  bindRecords(records: Records, life: AbortSignal): void {
    const { gl } = this;
    if (!this.#copies.bind(records)) {
      this.#copies.create(records, { until: [life, 'abort'], filter: gl.NEAREST });
      this.#uploaded.set(records, {});
    }
    const copy = this.#uploaded.get(records)!;
    if (copy.version === records.version) return;
    const { rows, plan } = records;
    if (rows > this.#copies.longestSide)
      throw new NeutrinoError('limit', 'it has more particles than this GPU can draw');
    const format = isWebGL2(gl) ? gl.RGBA32F : gl.RGBA;
    if (copy.rows !== rows) gl.texImage2D(gl.TEXTURE_2D, 0, format, ROW_TEXELS, rows, 0, gl.RGBA, gl.FLOAT, null);
    const width = Math.min(ROW_TEXELS, Math.ceil(plan.used / 4));
    const height = Math.ceil(plan.used / ROW_FLOATS);
    const used = width && plan.records.subarray(0, 4 * width * height);
    if (used) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, gl.RGBA, gl.FLOAT, used);
    copy.rows = rows;
    copy.version = records.version;
  }

  dispose(): void {
    this.#copies.dispose();
  }

  #uploadImage(texture: Texture): void {
    const { gl } = this;
    const levels = hasLevels(texture);
    const image = this.#copies.fitted(texture.bitmaps![0]);
    const { width, height } = image;
    // WebGL 1 has mip levels only for sides that are powers of two. Stretching the image to those would blur it.
    const pads = levels && !isWebGL2(gl);
    const [across, down] = [width, height].map((side) => (pads ? 2 ** Math.ceil(Math.log2(side)) : side));
    this.#shares.set(texture, [width / across, height / down]);
    this.#copies.create(texture, { until: [texture, 'close'], filter: levels ? gl.LINEAR_MIPMAP_NEAREST : gl.LINEAR });
    this.#copies.upload([across * down > width * height ? padded(image, across, down) : image], levels);
  }
}
