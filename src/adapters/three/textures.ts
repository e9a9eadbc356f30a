import { SRGBColorSpace, type Texture } from 'three';
import type { HostTextures } from '../host-textures.js';

type AnyTexture = Texture & Partial<Record<'isRenderTargetTexture' | 'isCompressedTexture' | 'isDataTexture', boolean>>;

/** A texture's `offset` and `repeat` choose a frame of an atlas. */
export const threeTextures: HostTextures<AnyTexture> = {
  hasDepth: true,

  find: (given) => ((given as Texture | undefined)?.isTexture ? (given as Texture) : undefined),

  imageOf: ({ image }): unknown => image,

  describe(texture) {
    const { width, height, offset, repeat } = texture;
    if (!width || !height || !(texture.version || texture.isRenderTargetTexture)) return undefined;
    const size = { width: repeat.x * width, height: repeat.y * height };
    // As on three.js's own sprites, v points up.
    return {
      ...size,
      x: offset.x * width,
      y: (1 - offset.y - repeat.y) * height,
      kept: { x: 0, y: 0, ...size },
      isRotated: false,
      image: { width, height, isFlipped: true },
      isStraight: !texture.premultiplyAlpha,
      isDecoded: texture.colorSpace === SRGBColorSpace,
    };
  },
};
