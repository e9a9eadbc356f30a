import type { StoredTexture } from './files/containers/container.js';
import type { GpuFamily } from './gpu-families.js';

/** GLSL that gives the same picture as a round, white texture. Working it out is quicker than fetching it. */
export interface RoundFormula {
  /** How many times larger a sprite is drawn, to have room for its edge. It has the `sides` in pixels, and the shorter `side`. */
  readonly grown?: string;
  /** Three numbers, worked out once for each sprite from `pixel`: the size of a screen pixel, where the sprite's radius is 1. */
  readonly blur: string;
  /** From `radius`, which is 1 at the side of the sprite as it is drawn, and `blur`. */
  readonly alpha: string;
}

/** A texture as a GPU has it. */
export interface GpuImage {
  /** The size that texture coordinates refer to. Compressed blocks may reach beyond the picture. */
  readonly width: number;
  readonly height: number;
  /** Whether the bottom row comes first. */
  readonly isFlipped?: boolean;
  readonly lastLevel: number;
  /** For compressed blocks: fills the bound texture. */
  uploadBlocks?(gl: WebGL2RenderingContext): void;
  /** For blocks whose colour has yet to be multiplied by its alpha: GLSL that defines `vec4 readImage(vec2 at)`. */
  readStraight?(this: void, allowsLevels: boolean): string;
}

interface Content {
  /** Mip levels from the largest: top row first, with premultiplied alpha, so that filtering leaves no dark fringes. */
  bitmaps?: ImageBitmap[];
  /** Blocks for a GPU that has their format, and the way to `bitmaps` for all else. */
  compressed?: StoredTexture & {
    decode(): Promise<ImageBitmap[]>;
    onGpu(families: readonly GpuFamily[], longestSide: number): GpuImage | undefined;
  };
  /** Whether it gets mipmaps. An export's image gets none: they would mix the cells of a grid, and the editor has none. */
  isSmooth?: boolean;
  /** Its pixels per CSS pixel. */
  resolution?: number;
  formula?: RoundFormula;
}

/** Pixels for a renderer. It fires `close` when they are freed, and renderers then free their copies. */
export class Texture extends EventTarget {
  readonly width: number;
  readonly height: number;
  readonly resolution: number;
  readonly isSmooth: boolean;
  readonly formula?: RoundFormula;
  bitmaps: Content['bitmaps'];
  compressed: Content['compressed'];
  isClosed = false;
  #decoding?: Promise<void>;

  constructor({ bitmaps, compressed, isSmooth = false, resolution = 1, formula }: Content) {
    super();
    ({ width: this.width, height: this.height } = compressed ?? bitmaps![0]);
    this.bitmaps = bitmaps;
    this.compressed = compressed;
    this.isSmooth = isSmooth;
    this.formula = formula;
    this.resolution = resolution;
  }

  /**
   * The part of a cell outside which no cell of a frame's grid shows anything: left, top, right and bottom, as shares.
   * @param hidesBlack Whether black shows nothing, as in added light.
   */
  visibleBox?(frame: Frame, columns: number, rows: number, hidesBlack: boolean): number[] | undefined;

  /** Makes sure that it has `bitmaps`. */
  async decode(): Promise<void> {
    await (this.#decoding ??= this.compressed?.decode().then((bitmaps) => {
      this.bitmaps = bitmaps;
      if (this.isClosed) this.close();
    }));
  }

  close(): void {
    for (const bitmap of this.bitmaps ?? []) bitmap.close();
    this.bitmaps = this.compressed = undefined;
    this.isClosed = true;
    this.dispatchEvent(new Event('close'));
  }
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A picture within a texture. All figures are the texture's pixels. */
export interface Frame {
  readonly texture: Texture;
  /** The size of the picture before it was trimmed. */
  readonly width: number;
  readonly height: number;
  /** The part of it that is stored. The rest is transparent. */
  readonly kept: Rectangle;
  /** The top left of that part in the texture. */
  readonly x: number;
  readonly y: number;
  /** Whether it is stored a quarter turn clockwise. */
  readonly isRotated: boolean;
  /** For one whose pixels a game library holds: a copy that has them. Whoever asks closes its texture. */
  withPixels?(): Promise<Frame>;
  /** Its pixels per CSS pixel, if they are not its texture's. */
  readonly resolution?: number;
}

/** Its width and height in CSS pixels. */
export const sizeOf = ({ width, height, texture, resolution = texture.resolution }: Frame): number[] => [
  width / resolution,
  height / resolution,
];

const wholes = new WeakMap<Texture, Frame>();

/** The same object each time, since that is how a renderer tells that effects can share a draw call. */
export function wholeOf(texture: Texture): Frame {
  const { width, height } = texture;
  if (!wholes.has(texture))
    wholes.set(texture, { texture, width, height, kept: { x: 0, y: 0, width, height }, x: 0, y: 0, isRotated: false });
  return wholes.get(texture)!;
}

/** The map from a frame's pixels to its texture's, as the six numbers of a canvas transform. */
export function placeOf({ x, y, kept, isRotated }: Frame): number[] {
  return isRotated ? [0, 1, -1, 0, x + kept.height + kept.y, y - kept.x] : [1, 0, 0, 1, x - kept.x, y - kept.y];
}

export const toBitmap = (image: ImageBitmapSource): Promise<ImageBitmap> =>
  createImageBitmap(image, { premultiplyAlpha: 'premultiply' });
