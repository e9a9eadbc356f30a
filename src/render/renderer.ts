import type { Texture } from '../assets/texture.js';
import type { Batch, View } from '../sim/batch.js';
import type { Camera } from './camera.js';

export type RendererName = 'webgl2';

/** Red, green and blue, from 0 to 1. */
export type Colour = readonly [number, number, number];

/** One effect, as a renderer sees it. */
export interface Drawable {
  readonly textures: readonly Texture[];
  batches(view: View): readonly Batch[];
}

export interface Scene {
  readonly camera: Camera;
  /** From back to front. */
  readonly drawables: readonly Drawable[];
  /** The colour behind the canvas. It is asked for only when something multiplies. */
  backdrop(): Colour;
}

export interface Renderer {
  readonly name: RendererName;
  render(scene: Scene): void;
  /** Frees its copies of all other textures. */
  keepTextures(inUse: ReadonlySet<Texture>): void;
  dispose(): void;
}
