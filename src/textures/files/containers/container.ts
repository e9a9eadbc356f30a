import { NeutrinoError } from '../../../support/errors.js';
import { grouped, LIMITS } from '../../../support/limits.js';
import type { GpuFamily } from '../../gpu-families.js';
import { bytesFor, sideAt, type PixelFormat } from '../pixel-formats.js';

export interface Header {
  format: PixelFormat;
  width: number;
  height: number;
  /** Whether the bottom row comes first. */
  isFlipped?: boolean;
  /** Whether the rightmost column comes first. */
  isMirrored?: boolean;
  /** Where red, green, blue and alpha come from, as four of `r`, `g`, `b`, `a`, `0` and `1`. */
  swizzle?: string;
  isPremultiplied?: boolean;
}

/** A renderer turns rows over by itself, but these two are left to decoding. */
export const mustBeDecoded = ({ isMirrored, swizzle }: Header): boolean => Boolean(isMirrored || swizzle);

/** A texture as its file holds it. */
export interface StoredTexture extends Header {
  /** The mip levels, largest first. */
  levels: Uint8Array[];
}

/** `gpu` is for a format that can be turned into several. */
export type ContainerReader = (file: FileView, gpu: readonly GpuFamily[]) => StoredTexture | Promise<StoredTexture>;

export const damaged = (reason: string): NeutrinoError =>
  new NeutrinoError('texture-failed', `the texture is damaged: ${reason}`);
export const unsupported = (what: string): NeutrinoError =>
  new NeutrinoError('unsupported', `this is ${what}, which cannot be read`);

/** Reads numbers from a file, and refuses to read past its end. */
export class FileView {
  isBigEndian = false;

  constructor(readonly bytes: Uint8Array) {}

  uint(at: number, length: number = 4): number {
    const part = this.slice(at, length);
    const add = (sum: number, byte: number): number => 256 * sum + byte;
    return this.isBigEndian ? part.reduce(add, 0) : part.reduceRight(add, 0);
  }

  words(at: number, count: number): number[] {
    return Array.from({ length: count }, (_, i) => this.uint(at + 4 * i));
  }

  text(at: number, length: number): string {
    return new TextDecoder().decode(this.slice(at, length));
  }

  slice(at: number, length: number): Uint8Array {
    if (at + length <= this.bytes.length) return this.bytes.subarray(at, at + length);
    const reason = `the file is cut off, or its header is wrong: it has ${grouped(this.bytes.length)} bytes, but needs ${grouped(at + length)}`;
    throw new NeutrinoError('texture-failed', reason);
  }
}

export interface Shape {
  width: number;
  height: number;
  /** For these four, 0 means 1. */
  levels: number;
  faces?: number;
  depth?: number;
  layers?: number;
}

/** Refuses all but one flat picture of a size within the limit. Returns the number of levels. */
export function checkShape({ width, height, levels, faces = 1, depth = 1, layers = 1 }: Shape): number {
  if (faces > 1) throw unsupported('a cube map');
  if (depth > 1) throw unsupported('a 3D texture');
  if (layers > 1) throw unsupported('an array of textures');
  if (!width || !height) throw damaged(`its size is ${width} × ${height}`);
  const side = Math.max(width, height);
  const limit = LIMITS.textureSide;
  if (side > limit)
    throw new NeutrinoError('limit', `${width} × ${height} is over the limit of ${grouped(limit)} pixels a side`);
  if (levels > 1 + Math.ceil(Math.log2(side))) throw damaged(`${width} × ${height} cannot have ${levels} mip levels`);
  // Some tools round halves up, and so write one level more than a GPU takes.
  return Math.max(1, Math.min(levels, 1 + Math.floor(Math.log2(side))));
}

export function levelBytes({ format, width, height }: Header, level: number): number {
  if (format.uploads.pvrtc && (width & (width - 1) || height & (height - 1)))
    throw damaged(`PVRTC cannot be ${width} × ${height}, only powers of two`);
  return bytesFor(format, sideAt(width, level), sideAt(height, level));
}

export const wrongLength = (header: Header, level: number, length: number): NeutrinoError =>
  damaged(`level ${level} has ${length} bytes, but as ${header.format.name} it takes ${levelBytes(header, level)}`);

/** For a file whose levels follow each other from `start` to its end. */
export function withLevels(header: Header, count: number, file: FileView, start: number): StoredTexture {
  let end = start;
  const levels = Array.from({ length: count }, (_, level) => {
    const data = file.slice(end, levelBytes(header, level));
    end += data.length;
    return data;
  });
  // Padding, or mip levels that the header does not count, come to less than this.
  if (file.bytes.length - end >= Math.max(end - start, 128))
    throw damaged(`it has at least twice the data of ${header.width} × ${header.height} as ${header.format.name}`);
  return { ...header, levels };
}

/** A packed file can be tiny, but a large picture from next to no bytes is a wrong header. */
export function checkPacking({ width, height }: Pick<Shape, 'width' | 'height'>, { bytes }: FileView): void {
  if (width * height > Math.max(2 ** 22, 4096 * bytes.length))
    throw damaged(`${bytes.length} bytes cannot hold ${width} × ${height} pixels`);
}
