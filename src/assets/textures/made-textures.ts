import { isDrawn } from '../../plan/drawn-name.js';
import { DRAWN_SIDE, gridFor, type Recipe } from '../../plan/texture-name.js';
import { drawSheet, type SheetPart } from '../../textures/drawn/sheet.js';
import { sizeOf, wholeOf, type Frame } from '../../textures/texture.js';
import { SharedLoads } from '../store/shared-loads.js';

async function join([kind, given]: [Recipe['kind'], SheetPart[]]): Promise<Frame> {
  const parts = await Promise.all(
    given.map(async ({ frame, size }) => ({ frame: (await frame.withPixels?.()) ?? frame, size })),
  );
  try {
    return wholeOf(await drawSheet(parts, gridFor(parts.length), kind === 'silhouette'));
  } finally {
    for (const [i, { frame }] of parts.entries()) if (frame !== given[i].frame) frame.texture.close();
  }
}

const made = new SharedLoads(join, ({ texture }) => texture.close());

const numbers = new WeakMap<Frame, number>();
let framesSeen = 0;
const numberOf = (frame: Frame): number => numbers.get(frame) ?? numbers.set(frame, framesSeen++).get(frame)!;

/** Effects with the same frames share one texture, and so a draw call. `names` are the model's. */
export function holdMade(recipe: Recipe, frames: Frame[], names: readonly string[], life: AbortSignal): Promise<Frame> {
  const { kind, parts } = recipe;
  const sizeAt = (i: number): number[] => (isDrawn(names[parts[i]]) ? [DRAWN_SIDE, DRAWN_SIDE] : sizeOf(frames[i]));
  const sized = frames.map((frame, i) => ({ frame, size: sizeAt(i) }));
  return made.hold([kind, sized], life, undefined, `${kind} ${frames.map(numberOf).join()}`);
}
