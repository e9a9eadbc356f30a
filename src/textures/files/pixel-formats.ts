import type { BlockLayout, Decoder } from './codecs/decoder.js';
import type { GpuFamily } from '../gpu-families.js';

export interface PixelFormat extends BlockLayout {
  name: string;
  /** Its WebGL constant in each family that has it. The sRGB ones are never used, since nothing is to be converted. */
  uploads: Partial<Record<GpuFamily, number>>;
  /** None for one that only a GPU can read. */
  loadDecoder?: () => Promise<Decoder>;
}

/** The formats by the numbers that a container gives them. */
export type ByNumber = Partial<Record<number, PixelFormat>>;
type Uploads = PixelFormat['uploads'];
type Load = () => Promise<Decoder>;

const dxt = (name: keyof typeof import('./codecs/dxt.js')) => async (): Promise<Decoder> =>
  (await import('./codecs/dxt.js'))[name];
const etc = (name: keyof typeof import('./codecs/etc.js')) => async (): Promise<Decoder> =>
  (await import('./codecs/etc.js'))[name];

function blocks(name: string, bytes: number, hasAlpha: boolean, uploads: Uploads, loadDecoder?: Load): PixelFormat {
  return { name, width: 4, height: 4, bytes, hasAlpha, uploads, loadDecoder };
}

// Only KTX tells these two apart. Other files use the one bit of alpha whatever their header says.
export const DXT1 = blocks('DXT1', 8, true, { s3tc: 0x83f1 }, dxt('decodeDxt1'));
export const DXT1_OPAQUE = blocks('DXT1', 8, false, { s3tc: 0x83f0 }, dxt('decodeDxt1Opaque'));
export const DXT3 = blocks('DXT3', 16, true, { s3tc: 0x83f2 }, dxt('decodeDxt3'));
export const DXT5 = blocks('DXT5', 16, true, { s3tc: 0x83f3 }, dxt('decodeDxt5'));
export const BC7 = blocks('BC7', 16, true, { bptc: 0x8e8c });
export const ATC = blocks('ATC', 8, false, { atc: 0x8c92 }, dxt('decodeAtc'));
export const ATC_EXPLICIT = blocks('ATC explicit', 16, true, { atc: 0x8c93 }, dxt('decodeAtcExplicit'));
export const ATC_INTERPOLATED = blocks('ATC interpolated', 16, true, { atc: 0x87ee }, dxt('decodeAtcInterpolated'));
export const ETC1 = blocks('ETC1', 8, false, { etc2: 0x9274, etc1: 0x8d64 }, etc('decodeEtc'));
export const ETC2 = blocks('ETC2', 8, false, { etc2: 0x9274 }, etc('decodeEtc'));
export const ETC2_CUTOUT = blocks('ETC2 A1', 8, true, { etc2: 0x9276 }, etc('decodeEtcCutout'));
export const ETC2_ALPHA = blocks('ETC2 RGBA', 16, true, { etc2: 0x9278 }, etc('decodeEtcAlpha'));

export function pvrtc(bitsPerPixel: 2 | 4, hasAlpha: boolean): PixelFormat {
  const uploads = { pvrtc: 0x8c00 + Number(bitsPerPixel === 2) + 2 * Number(hasAlpha) };
  const loadDecoder = async (): Promise<Decoder> => (await import('./codecs/pvrtc.js')).decodePvrtc;
  return { ...blocks(`PVRTC ${bitsPerPixel} bpp`, 8, hasAlpha, uploads, loadDecoder), width: 16 / bitsPerPixel };
}

/** In the order in which every container numbers them. */
export const ASTC = '4x4 5x4 5x5 6x5 6x6 8x5 8x6 8x8 10x5 10x6 10x8 10x10 12x10 12x12'
  .split(' ')
  .map((size, i): PixelFormat => {
    const [width, height] = size.split('x').map(Number);
    return { ...blocks(`ASTC ${size}`, 16, true, { astc: 0x93b0 + i }), width, height };
  });

export function plain(bytes: number, ...masks: number[]): PixelFormat {
  const loadDecoder = async (): Promise<Decoder> => (await import('./codecs/plain.js')).decodePlain;
  return { ...blocks('uncompressed', bytes, Boolean(masks[3]), {}, loadDecoder), width: 1, height: 1, masks };
}

export const RGBA8 = plain(4, 0xff, 0xff00, 0xff0000, 0xff000000);
export const BGRA8 = plain(4, 0xff0000, 0xff00, 0xff, 0xff000000);
export const RGB8 = plain(3, 0xff, 0xff00, 0xff0000);
export const RGB565 = plain(2, 0xf800, 0x7e0, 0x1f);
export const RGBA4444 = plain(2, 0xf000, 0xf00, 0xf0, 0xf);
export const RGBA5551 = plain(2, 0xf800, 0x7c0, 0x3e, 1);
export const RED = plain(1, 0xff);
export const RED_GREEN = plain(2, 0xff, 0xff00);
export const GREY = plain(1, 0xff, 0xff, 0xff);
export const GREY_ALPHA = plain(2, 0xff, 0xff, 0xff, 0xff00);
export const ALPHA = plain(1, 0, 0, 0, 0xff);

export const sideAt = (side: number, level: number): number => Math.max(1, side >> level);

export function bytesFor(format: PixelFormat, width: number, height: number): number {
  // PVRTC blends each block with its neighbours, so it has at least two each way.
  const least = format.uploads.pvrtc ? 2 : 1;
  const across = Math.max(least, Math.ceil(width / format.width));
  return format.bytes * across * Math.max(least, Math.ceil(height / format.height));
}
