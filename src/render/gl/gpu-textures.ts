import { familiesOf, type GpuFamily } from '../../textures/gpu-families.js';
import { newCanvas, type AnyCanvas, readableContextOf } from '../../textures/canvas.js';
import type { Texture } from '../../textures/texture.js';
import type { ImageLayout } from '../sprites/sampling.js';

/** A texture as the GPU has it. */
export interface GpuImage extends ImageLayout {
  readonly lastLevel: number;
  /** Compressed blocks stay as they are, so the shader has to multiply their colour by their alpha. */
  readonly isStraight?: boolean;
}

const wholeBlocks = (side: number): number => 4 * Math.ceil(side / 4);

/** The GPU's copies of textures, uploaded on first use. */
export class GpuTextures {
  readonly #copies = new Map<Texture, WebGLTexture>();
  /** By mip level. */
  readonly #samplers: WebGLSampler[] = [];
  readonly #longestSide: number;
  #families?: GpuFamily[];

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.#longestSide = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
  }

  get families(): GpuFamily[] {
    return (this.#families ??= familiesOf(this.gl));
  }

  accepts(texture: Texture): boolean {
    return Boolean(texture.bitmaps ?? this.#formatOf(texture));
  }

  /** How a texture that it accepts will lie on the GPU. */
  describe(texture: Texture): GpuImage {
    const { width, height, compressed, bitmaps, isSmooth } = texture;
    if (!this.#formatOf(texture)) {
      const given = Math.max(width, height) > this.#longestSide ? 1 : bitmaps!.length;
      return { width, height, lastLevel: isSmooth ? Math.floor(Math.log2(Math.max(width, height))) : given - 1 };
    }
    const { format, levels, isFlipped, isPremultiplied } = compressed!;
    const blocks = { isFlipped, isStraight: format.hasAlpha && !isPremultiplied };
    // Browsers take these two families only in whole blocks.
    return (format.uploads.s3tc ?? format.uploads.bptc) && (width % 4 || height % 4)
      ? { ...blocks, width: wholeBlocks(width), height: wholeBlocks(height), lastLevel: 0 }
      : { ...blocks, width, height, lastLevel: levels.length - 1 };
  }

  /** For a texture that it accepts. `texelsPerPixel` is NaN if that varies. */
  bind(texture: Texture, texelsPerPixel: number): void {
    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, this.#copies.get(texture) ?? this.#upload(texture));
    const level =
      texture.isSmooth && texelsPerPixel < 2 ** 16 ? Math.max(0, Math.round(Math.log2(texelsPerPixel))) : -1;
    gl.bindSampler(0, level < 0 ? null : (this.#samplers[level] ??= this.#samplerAt(level)));
  }

  dispose(): void {
    this.keep(() => false);
    this.#samplers.forEach((sampler) => this.gl.deleteSampler(sampler));
  }

  keep(isInUse: (texture: Texture) => boolean): void {
    for (const [texture, handle] of this.#copies) {
      if (isInUse(texture)) continue;
      texture.removeEventListener('close', this.#dropClosed);
      this.gl.deleteTexture(handle);
      this.#copies.delete(texture);
    }
  }

  readonly #dropClosed = (): void => this.keep(({ isClosed }) => !isClosed);

  /** It spares a software rasteriser working out the level for each pixel. */
  #samplerAt(level: number): WebGLSampler {
    const { gl } = this;
    const sampler = gl.createSampler();
    gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST);
    for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.samplerParameteri(sampler, name, gl.CLAMP_TO_EDGE);
    for (const name of [gl.TEXTURE_MIN_LOD, gl.TEXTURE_MAX_LOD]) gl.samplerParameterf(sampler, name, level);
    return sampler;
  }

  /** The constant for its compressed blocks, if this GPU takes them. */
  #formatOf({ compressed, width, height }: Texture): number | undefined {
    const uploads = compressed?.format.uploads;
    if (!uploads || Math.max(width, height) > this.#longestSide || (uploads.pvrtc && width !== height))
      return undefined;
    // Padding S3TC to whole blocks loses its mip levels, and decoding it does not.
    if (uploads.s3tc && (width % 4 || height % 4) && compressed.levels.length > 1) return undefined;
    return Object.entries(uploads).find(([family]) => this.families.includes(family as GpuFamily))?.[1];
  }

  #upload(texture: Texture): WebGLTexture {
    const { gl } = this;
    const handle = gl.createTexture();
    const format = this.#formatOf(texture);
    const image = this.describe(texture);
    // Blending two levels costs a software rasteriser half as much again. Levels that we make are smooth without it.
    const betweenLevels = texture.isSmooth ? gl.LINEAR_MIPMAP_NEAREST : gl.LINEAR_MIPMAP_LINEAR;
    gl.bindTexture(gl.TEXTURE_2D, handle);
    if (format) this.#uploadBlocks(texture, format, image);
    else this.#uploadBitmaps(texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, image.lastLevel);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, image.lastLevel ? betweenLevels : gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    texture.addEventListener('close', this.#dropClosed);
    this.#copies.set(texture, handle);
    return handle;
  }

  #uploadBlocks({ compressed }: Texture, format: number, { width, height, lastLevel }: GpuImage): void {
    const { gl } = this;
    for (const [level, blocks] of compressed!.levels.slice(0, lastLevel + 1).entries())
      gl.compressedTexImage2D(gl.TEXTURE_2D, level, format, width >> level || 1, height >> level || 1, 0, blocks);
  }

  #uploadBitmaps({ bitmaps, width, height, isSmooth }: Texture): void {
    const { gl } = this;
    const isTooLarge = Math.max(width, height) > this.#longestSide;
    // A canvas needs this flag. A bitmap is premultiplied already.
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, isTooLarge);
    for (const [level, image] of (isTooLarge ? [shrunk(bitmaps![0], this.#longestSide)] : bitmaps!).entries())
      gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    if (isSmooth) gl.generateMipmap(gl.TEXTURE_2D);
  }
}

/** A texture too large for the GPU would draw black. */
function shrunk(bitmap: ImageBitmap, side: number): AnyCanvas {
  const canvas = newCanvas(Math.min(bitmap.width, side), Math.min(bitmap.height, side));
  const context = readableContextOf(canvas)!;
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  return canvas;
}
