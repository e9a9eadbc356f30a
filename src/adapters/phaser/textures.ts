import * as Phaser from 'phaser';
import type { HostFramePlace, HostTextures } from '../host-textures.js';

type Frame = Phaser.Textures.Frame;

const byManager = new WeakMap<Phaser.Textures.TextureManager, HostTextures<Frame>>();

function describe(frame: Frame): HostFramePlace | undefined {
  // A frame that is destroyed has no source.
  const texture = (frame.source as Frame['source'] | null)?.glTexture;
  if (!texture) return undefined;
  return {
    x: frame.cutX,
    y: frame.cutY,
    width: frame.realWidth,
    height: frame.realHeight,
    kept: { x: frame.x, y: frame.y, width: frame.cutWidth, height: frame.cutHeight },
    isRotated: frame.rotated,
    // Phaser 4 keeps every texture with its bottom row first.
    image: { width: frame.source.width, height: frame.source.height, isFlipped: !Phaser.VERSION.startsWith('3.') },
    isStraight: !texture.pma,
  };
}

const imageOf = (frame: Frame): unknown => frame.source?.image;

/** A name is the key of a texture, or else a frame of any atlas. */
export function phaserTextures(manager: Phaser.Textures.TextureManager): HostTextures<Frame> {
  const isKey = (given: unknown): given is string => typeof given === 'string' && Object.hasOwn(manager.list, given);
  const textureOf = (given: unknown): Phaser.Textures.Texture | undefined =>
    given instanceof Phaser.Textures.Texture ? given : isKey(given) ? manager.get(given) : undefined;

  function find(given: unknown): Frame | undefined {
    if (given instanceof Phaser.Textures.Frame) return given;
    if (typeof given !== 'string' || isKey(given)) return textureOf(given)?.get('__BASE');
    const atlas = manager.getTextureKeys().find((key) => Object.hasOwn(manager.get(key).frames, given));
    return atlas === undefined ? undefined : manager.getFrame(atlas, given);
  }

  function framesOf(given: unknown): Record<string, Frame> | undefined {
    const atlas = textureOf(given);
    return atlas && Object.fromEntries(atlas.getFrameNames().map((name) => [name, atlas.get(name)]));
  }

  if (!byManager.has(manager)) byManager.set(manager, { find, framesOf, describe, imageOf });
  return byManager.get(manager)!;
}
