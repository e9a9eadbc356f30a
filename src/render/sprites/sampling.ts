import type { Look } from '../../runtime/sim/batch.js';
import { placeOf, type Frame, type GpuImage, type RoundFormula } from '../../textures/texture.js';

export type ImageLayout = Pick<GpuImage, 'width' | 'height' | 'isFlipped'>;

/** How sprites read their picture. It is worked out once for each frame and grid. */
export interface Sampling {
  /**
   * - `whole`: all of the texture
   * - `part`: a cell of a grid, or a frame of an atlas
   * - `trimmed`: a part whose transparent margins the atlas has left out
   * - `formula`: no texture is read
   */
  readonly kind: 'whole' | 'part' | 'trimmed' | 'formula';
  readonly formula?: RoundFormula;
  /** Whether mip levels may be used. They would mix a cell or a frame with its neighbours. */
  readonly allowsLevels: boolean;
  /** Whether only a part of each quad is drawn. */
  readonly isCropped: boolean;
  /** The shader's `vec4` uniforms, by name. */
  readonly uniforms: readonly (readonly [name: string, value: Float32Array])[];
}

export function samplingOf(frame: Frame, image: ImageLayout, look: Look, hidesBlack: boolean): Sampling {
  const { texture, kept, width, height } = frame;
  const hasGrid = look.columns * look.rows > 1;
  const isTrimmed = kept.x !== 0 || kept.y !== 0 || kept.width !== width || kept.height !== height;
  const isAlone = kept.width * kept.height === texture.width * texture.height;
  const fillsImage = !frame.isRotated && !image.isFlipped && width === image.width && height === image.height;
  const formula = hasGrid ? undefined : texture.formula;
  const box = texture.visibleBox?.(frame, look.columns, look.rows, hidesBlack);

  const [a, b, c, d, e, f] = placeOf(frame);
  function toImage(x: number, y: number): number[] {
    const down = b * x + d * y + f;
    return [(a * x + c * y + e) / image.width, (image.isFlipped ? texture.height - down : down) / image.height];
  }
  const origin = toImage(0, 0);
  const axes = [...toImage(width, 0), ...toImage(0, height)].map((part, i) => part - origin[i % 2]);
  const ends = [toImage(kept.x + 0.5, kept.y + 0.5), toImage(kept.x + kept.width - 0.5, kept.y + kept.height - 0.5)];
  const uniforms = {
    visibleBox: box ?? [0, 0, 1, 1],
    grid: [look.columns, look.rows, 0.5 / width, 0.5 / height],
    imageAxes: axes,
    imageOriginAndSize: [...origin, image.width, image.height],
    keptBox: [Math.min, Math.max].flatMap((pick) => [0, 1].map((axis) => pick(ends[0][axis], ends[1][axis]))),
  };
  return {
    kind: formula ? 'formula' : isTrimmed ? 'trimmed' : hasGrid || !fillsImage ? 'part' : 'whole',
    formula,
    allowsLevels: isAlone && !hasGrid,
    isCropped: Boolean(box),
    uniforms: Object.entries(uniforms).map(([name, value]) => [name, Float32Array.from(value)]),
  };
}
