import type { Texture } from '../../assets/texture.js';

/** The GPU's copies of textures, uploaded on first use. */
export class GpuTextures {
  readonly #copies = new Map<Texture, WebGLTexture>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  bind(texture: Texture): void {
    this.gl.bindTexture(this.gl.TEXTURE_2D, this.#copies.get(texture) ?? this.#upload(texture));
  }

  keep(isInUse: (texture: Texture) => boolean): void {
    for (const [texture, copy] of this.#copies) {
      if (isInUse(texture)) continue;
      this.gl.deleteTexture(copy);
      this.#copies.delete(texture);
    }
  }

  #upload(texture: Texture): WebGLTexture {
    const { gl } = this;
    const copy = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, copy);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      fitted(texture.bitmap, gl.getParameter(gl.MAX_TEXTURE_SIZE) as number),
    );
    if (texture.isSmooth) gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, texture.isSmooth ? gl.LINEAR_MIPMAP_LINEAR : gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    this.#copies.set(texture, copy);
    return copy;
  }
}

/** A texture too large for the GPU would draw black, so it is shrunk. */
function fitted(texture: ImageBitmap, side: number): TexImageSource {
  if (texture.width <= side && texture.height <= side) return texture;
  const canvas = new OffscreenCanvas(Math.min(texture.width, side), Math.min(texture.height, side));
  canvas.getContext('2d')!.drawImage(texture, 0, 0, canvas.width, canvas.height);
  return canvas.transferToImageBitmap();
}
