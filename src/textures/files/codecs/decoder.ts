/** How pixels are packed. */
export interface BlockLayout {
  /** A block's sides in pixels, and its bytes. */
  width: number;
  height: number;
  bytes: number;
  hasAlpha: boolean;
  /** For a plain format: the bits of red, green, blue and alpha in a little-endian pixel. */
  masks?: readonly number[];
}

/** Returns straight or premultiplied RGBA, as the file has it. */
export type Decoder = (data: Uint8Array, width: number, height: number, layout: BlockLayout) => Promise<Uint8Array>;
