import type { Drawable } from '../../render/sprites/draw-plan.js';
import { samplingOf, type Sampling } from '../../render/sprites/sampling.js';
import type { Frame, Texture } from '../../textures/texture.js';
import { isHostFrame, type HostFramePlace } from '../host-textures.js';

/** How a draw reads its frame. */
export interface FrameReading extends Pick<HostFramePlace, 'isStraight' | 'isDecoded'> {
  readonly sampling: Sampling;
  /** Equal for pictures that one shader serves. */
  readonly key: string;
}

interface Known {
  /** Changes when a host's texture does. */
  readonly place?: string;
  readonly byGrid: Map<number, FrameReading>;
}

const known = new WeakMap<Frame, Known>();

const placeOf = ({ x, y, width, height, kept, image }: HostFramePlace): string =>
  `${x} ${y} ${width} ${height} ${kept.width} ${kept.height} ${image.width} ${image.height} ${image.isFlipped}`;

/** None while the frame has no pixels. */
export function readingOf({ frame, batch: { look } }: Drawable): FrameReading | undefined {
  const native = isHostFrame(frame) ? frame.describe() : undefined;
  if (!native && !frame.texture.bitmaps) return undefined;
  const place = native && placeOf(native);
  if (!known.has(frame) || known.get(frame)!.place !== place) known.set(frame, { place, byGrid: new Map() });

  const { byGrid } = known.get(frame)!;
  const hidesBlack = look.blend === 'additive';
  const grid = (hidesBlack ? -1 : 1) * (look.columns * 2 ** 15 + look.rows);
  if (!byGrid.has(grid)) {
    const sampling = native
      ? samplingOf({ ...native, texture: native.image as Texture }, native.image, look, hidesBlack)
      : samplingOf(frame, frame.texture, look, hidesBlack);
    const { isStraight, isDecoded } = native ?? {};
    const { kind, formula, isCropped, allowsLevels } = sampling;
    const key = JSON.stringify([kind, formula, isCropped, allowsLevels, isStraight, isDecoded]);
    byGrid.set(grid, { sampling, isStraight, isDecoded, key });
  }
  return byGrid.get(grid);
}

export const hasLevels = ({ isSmooth, bitmaps }: Texture): boolean => isSmooth || bitmaps!.length > 1;
