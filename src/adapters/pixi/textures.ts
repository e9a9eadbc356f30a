import { Cache, groupD8, Spritesheet, Texture } from 'pixi.js';
import { NeutrinoError } from '../../support/errors.js';
import type { HostTextures } from '../host-textures.js';

/** A string may be the key of something that `Assets` has loaded. */
const cached = (given: unknown): unknown => (typeof given === 'string' && Cache.has(given) ? Cache.get(given) : given);

export const pixiTextures: HostTextures<Texture> = {
  find(given) {
    const value = cached(given);
    return value instanceof Texture ? (value as Texture) : undefined;
  },

  framesOf(given) {
    const value = cached(given);
    return value instanceof Spritesheet ? (value as Spritesheet).textures : undefined;
  },

  imageOf: ({ source }): unknown => source.resource,

  describe({ destroyed, source, frame, orig, trim, rotate, label }) {
    if (destroyed || source.destroyed) return undefined;
    if (rotate && rotate !== groupD8.S) {
      const reason = `the texture "${label}" has rotate ${rotate}; only 0 and 2 can be drawn`;
      throw new NeutrinoError('texture-failed', reason);
    }
    const { resolution: scale, pixelWidth, pixelHeight, alphaMode } = source;
    const kept = trim ?? { x: 0, y: 0, width: orig.width, height: orig.height };
    return {
      x: frame.x * scale,
      y: frame.y * scale,
      width: orig.width * scale,
      height: orig.height * scale,
      kept: { x: kept.x * scale, y: kept.y * scale, width: kept.width * scale, height: kept.height * scale },
      isRotated: Boolean(rotate),
      image: { width: pixelWidth, height: pixelHeight },
      isStraight: alphaMode === 'no-premultiply-alpha',
    };
  },
};
