import { familiesOf, type GpuFamily } from '../../textures/gpu-families.js';
import type { GpuImage, Texture } from '../../textures/texture.js';
import { TextureCopies } from './texture-copies.js';

/** A stage's images on the GPU, uploaded on first use. They may be compressed. */
export class GpuTextures {
  readonly copies: TextureCopies<Texture>;
  /** By mip level. */
  readonly #samplers: WebGLSampler[] = [];

  #families?: GpuFamily[];

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.copies = new TextureCopies(gl);
  }

  get families(): GpuFamily[] {
    return (this.#families ??= familiesOf(this.gl));
  }

  accepts(texture: Texture): boolean {
    return Boolean(texture.bitmaps ?? this.#blocksOf(texture));
  }

  /** How a texture that it accepts will lie on the GPU. */
  describe(texture: Texture): GpuImage {
    const blocks = this.#blocksOf(texture);
    if (blocks) return blocks;
    const { width, height, bitmaps, isSmooth } = texture;
    const given = Math.max(width, height) > this.copies.longestSide ? 1 : bitmaps!.length;
    return { width, height, lastLevel: isSmooth ? Math.floor(Math.log2(Math.max(width, height))) : given - 1 };
  }

  /** For a texture that it accepts. `texelsPerPixel` is NaN if that varies. */
  bind(texture: Texture, texelsPerPixel: number): void {
    const { gl } = this;
    if (!this.copies.bind(texture)) this.#upload(texture);
    const level =
      texture.isSmooth && texelsPerPixel < 2 ** 16 ? Math.max(0, Math.round(Math.log2(texelsPerPixel))) : -1;
    gl.bindSampler(0, level < 0 ? null : (this.#samplers[level] ??= this.#samplerAt(level)));
  }

  dispose(): void {
    this.copies.dispose();
    this.#samplers.forEach((sampler) => this.gl.deleteSampler(sampler));
  }

  /** A sampler for one mip level spares a software rasteriser working out the level for each pixel. */
  #samplerAt(level: number): WebGLSampler {
    const { gl } = this;
    const sampler = gl.createSampler();
    gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST);
    for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.samplerParameteri(sampler, name, gl.CLAMP_TO_EDGE);
    for (const name of [gl.TEXTURE_MIN_LOD, gl.TEXTURE_MAX_LOD]) gl.samplerParameterf(sampler, name, level);
    return sampler;
  }

  #blocksOf({ compressed }: Texture): GpuImage | undefined {
    return compressed?.onGpu(this.families, this.copies.longestSide);
  }

  #upload(texture: Texture): void {
    const { gl, copies } = this;

    const image = this.describe(texture);
    // Blending two levels costs a software rasteriser half as much again. Levels that we make are smooth without it.
    const betweenLevels = texture.isSmooth ? gl.LINEAR_MIPMAP_NEAREST : gl.LINEAR_MIPMAP_LINEAR;
    copies.create(texture, { until: [texture, 'close'], filter: image.lastLevel ? betweenLevels : gl.LINEAR });
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, image.lastLevel);
    if (image.uploadBlocks) return image.uploadBlocks(gl);
    const bitmaps = texture.bitmaps!;
    const largest = copies.fitted(bitmaps[0]);
    copies.upload(largest === bitmaps[0] ? bitmaps : [largest], texture.isSmooth);
  }
}
