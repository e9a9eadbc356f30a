import type { Drawable } from '../render/sprites/draw-plan.js';
import type { Batch, View } from '../runtime/sim/batch.js';
import type { Frame } from '../textures/texture.js';
import type { Playback } from './playback.js';
import type { Player } from './player.js';

/** An instance reuses its batches, so a frame makes no new drawables. */
const known = new WeakMap<Batch, Drawable>();
/** By burst: its batches, and how many of them have been listed. */
const batchesOfBursts: (readonly Batch[] | undefined)[] = [];
const listed: number[] = [];

/** Where an effect's textures come from. */
export interface FrameSource {
  /** @param scale The player's. */
  frameFor(batch: Batch, scale: ArrayLike<number>): Frame;
}

function drawableOf(batch: Batch, { scale, offset }: Player, frames: FrameSource): Drawable {
  const frame = frames.frameFor(batch, scale);
  if (!known.has(batch)) known.set(batch, { batch, frame, scale, offset });
  const drawable = known.get(batch)!;
  drawable.frame = frame;
  return drawable;
}

/** Adds an effect's batches in draw order. Bursts go emitter by emitter, so that all take the draw calls of one. */
export function listDrawables(playback: Playback, frames: FrameSource, view: View, out: Drawable[]): void {
  const { main, bursts, model } = playback;
  for (const batch of main.batches(view)) out.push(drawableOf(batch, main, frames));
  if (!bursts.length) return;
  let end = out.length;
  for (let i = 0; i < bursts.length; i++) {
    batchesOfBursts[i] = bursts[i].player.batches(view);
    listed[i] = 0;
    end += batchesOfBursts[i]!.length;
  }
  // Outlined particles come in layers, so a look may come round again.
  for (let next = 0; out.length < end; next++) {
    const look = model.looks[next % model.looks.length];
    for (let i = 0; i < bursts.length; i++) {
      const batches = batchesOfBursts[i]!;
      if (listed[i] < batches.length && batches[listed[i]].look === look)
        out.push(drawableOf(batches[listed[i]++], bursts[i].player, frames));
    }
  }
  batchesOfBursts.fill(undefined, 0, bursts.length);
}
