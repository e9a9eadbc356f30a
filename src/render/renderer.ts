import type { AnyCanvas } from '../textures/canvas.js';
import type { GpuFamily } from '../textures/gpu-families.js';
import type { Frame, Texture } from '../textures/texture.js';
import type { Look } from '../runtime/sim/batch.js';
import type { Camera, Size } from './camera.js';
import type { Drawable, DrawPlan } from './sprites/draw-plan.js';

export type RendererName = 'webgl2' | 'canvas2d';

/** Red, green and blue, from 0 to 1. */
export type Colour = readonly number[];

export const BLACK: Colour = [0, 0, 0];

export const blendsWithPage = ({ batch }: Drawable): boolean => batch.look.blend !== 'normal';

/** All that one picture shows. */
export interface DrawList {
  readonly camera: Camera;
  /** From back to front. */
  readonly drawables: readonly Drawable[];
  /** For a renderer to turn the drawables into draw calls. */
  readonly plan: DrawPlan;
  /** The size of the picture, in device pixels. */
  readonly pixels: Size;

  /** The colour behind the canvas. It is asked for only when the blending depends on it. */
  backdrop(): Colour;
}

export interface Renderer {
  readonly name: RendererName;
  /** Shows what is rendered. */
  readonly canvas: AnyCanvas;
  /** Whether the browser has taken its context away. */
  readonly isLost: boolean;
  /** The compressed formats that it takes as they are. */
  readonly families: readonly GpuFamily[];
  /** Whether it can draw a texture as it is. It passes over one that it cannot. */
  accepts(texture: Texture): boolean;
  /** Does ahead the work that the first frame of these looks would wait for. `frames` go by texture index. */
  prepare?(looks: readonly Look[], frames: readonly Frame[]): Promise<void>;
  /** Returns the number of draw calls. */
  render(list: DrawList): number;
  /** Frees its copies of all other textures. */
  keepTextures(inUse: ReadonlySet<Texture>): void;
  dispose(): void;
}

/** Setting a side clears the canvas and takes new memory, even if the value is the same. */
export function resizeCanvas(canvas: AnyCanvas, width: number, height: number): void {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

/** Counts the segments, or else the particles. */
export function countRecords(drawables: readonly Drawable[], ofSegments: boolean): number {
  let count = 0;
  for (const { batch } of drawables) if (Boolean(batch.look.segments) === ofSegments) count += batch.count;
  return count;
}
