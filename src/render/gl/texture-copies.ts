import { newCanvas, readableContextOf, type AnyCanvas } from '../../textures/canvas.js';
import type { AnyContext } from './program.js';

interface CopyOptions {
  /** The copy is deleted when this fires that event. */
  until: [EventTarget, string];
  /** How the copy is read when it is drawn smaller. */
  filter: GLenum;
}

/** The textures of one context, by what they are copies of. Each call binds to the active unit. */
export class TextureCopies<Key extends object> {
  readonly longestSide: number;
  readonly #copies = new Map<Key, { handle: WebGLTexture; free: () => void }>();

  constructor(private readonly gl: AnyContext) {
    this.longestSide = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
  }

  /** Returns false if there is no copy yet. */
  bind(key: Key): boolean {
    const copy = this.#copies.get(key);
    if (copy) this.gl.bindTexture(this.gl.TEXTURE_2D, copy.handle);
    return Boolean(copy);
  }

  /** Makes an empty texture, for the caller to fill. */
  create(key: Key, { until: [owner, end], filter }: CopyOptions): void {
    const { gl } = this;
    const handle = gl.createTexture();
    const free = (): void => {
      owner.removeEventListener(end, free);
      gl.deleteTexture(handle);
      this.#copies.delete(key);
    };
    owner.addEventListener(end, free);
    this.#copies.set(key, { handle, free });
    gl.bindTexture(gl.TEXTURE_2D, handle);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter === gl.NEAREST ? filter : gl.LINEAR);
    for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, name, gl.CLAMP_TO_EDGE);
  }

  /** Fills the bound texture's mip levels, from the largest. */
  upload(images: readonly (ImageBitmap | AnyCanvas)[], makesLevels: boolean): void {
    const { gl } = this;
    // A canvas needs this flag. A bitmap is premultiplied already.
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, 'getContext' in images[0]);
    for (const [level, image] of images.entries())
      gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    if (makesLevels) gl.generateMipmap(gl.TEXTURE_2D);
  }

  /** The bitmap, or a smaller copy if it is too large for the GPU, where it would draw black. */
  fitted(bitmap: ImageBitmap): ImageBitmap | AnyCanvas {
    const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.min(side, this.longestSide));
    if (width === bitmap.width && height === bitmap.height) return bitmap;
    const canvas = newCanvas(width, height);
    readableContextOf(canvas)!.drawImage(bitmap, 0, 0, width, height);
    return canvas;
  }

  /** Deletes all the others. */
  keep(isInUse: (key: Key) => boolean): void {
    for (const [key, { free }] of this.#copies) if (!isInUse(key)) free();
  }

  dispose(): void {
    this.keep(() => false);
  }
}
