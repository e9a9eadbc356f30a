import * as formats from '../pixel-formats.js';
import { checkShape, damaged, unsupported, withLevels, type FileView, type StoredTexture } from './container.js';

const { DXT1, DXT3, DXT5, ETC1, pvrtc } = formats;

// prettier-ignore
const VERSION_3: formats.ByNumber = {
  0: pvrtc(2, false), 1: pvrtc(2, true), 2: pvrtc(4, false), 3: pvrtc(4, true), 6: ETC1,
  7: DXT1, 8: DXT3, 9: DXT3, 10: DXT5, 11: DXT5, 15: formats.BC7,
  22: formats.ETC2, 23: formats.ETC2_ALPHA, 24: formats.ETC2_CUTOUT,
  ...Object.fromEntries(formats.ASTC.map((format, i) => [27 + i, format])),
};

// prettier-ignore
const BY_CHANNELS = new Map(Object.entries({
  rgba8888: formats.RGBA8, bgra8888: formats.BGRA8, rgb888: formats.RGB8, rgb565: formats.RGB565,
  rgba4444: formats.RGBA4444, rgba5551: formats.RGBA5551, l8: formats.GREY, la88: formats.GREY_ALPHA, a8: formats.ALPHA,
  r8: formats.GREY, rg88: formats.GREY_ALPHA,
}));

// prettier-ignore
const VERSION_2: formats.ByNumber = {
  0x10: formats.RGBA4444, 0x11: formats.RGBA5551, 0x12: formats.RGBA8, 0x13: formats.RGB565, 0x15: formats.RGB8,
  0x16: formats.GREY, 0x17: formats.GREY_ALPHA, 0x1a: formats.BGRA8, 0x1b: formats.ALPHA,
  0x20: DXT1, 0x22: DXT3, 0x24: DXT5, 0x36: ETC1,
};
const PVRTC_BITS: Partial<Record<number, 2 | 4>> = { 0x0c: 2, 0x0d: 4, 0x18: 2, 0x19: 4 };

const enum OldFlag {
  Twiddled = 0x200,
  CubeMap = 0x1000,
  Alpha = 0x8000,
  Flipped = 0x10000,
}

const HEADER_SIZE = 52;
const [PREMULTIPLIED, ORIENTATION] = [2, 3];

export const read = (file: FileView): StoredTexture =>
  file.text(0, 3) === 'PVR' ? readVersion3(file) : readVersion2(file);

function readVersion3(file: FileView): StoredTexture {
  const [flags, code, bits, , , height, width, depth, layers, faces, levels, metadataSize] = file.words(4, 12);
  const count = checkShape({ width, height, levels, faces, depth, layers });
  const channels = file.text(8, 4).replaceAll('\0', '') + file.slice(12, 4).filter(Boolean).join('');
  const format = bits ? BY_CHANNELS.get(channels) : VERSION_3[code];
  if (!format) throw unsupported(`a PVR of format ${bits ? JSON.stringify(channels) : code}`);

  let [isMirrored, isFlipped] = [false, false];
  for (let at = HEADER_SIZE; at + 12 <= HEADER_SIZE + metadataSize; at += 12 + file.uint(at + 8)) {
    if (file.text(at, 3) === 'PVR' && file.uint(at + 4) === ORIENTATION)
      [isMirrored, isFlipped] = [12, 13].map((axis) => file.uint(at + axis, 1) > 0);
  }
  const isPremultiplied = Boolean(flags & PREMULTIPLIED) || (!bits && (code === 8 || code === 10));
  const header = { format, width, height, isMirrored, isFlipped, isPremultiplied };
  return withLevels(header, count, file, HEADER_SIZE + metadataSize);
}

function readVersion2(file: FileView): StoredTexture {
  const [headerSize, height, width, smallerLevels, flags, , , , , , alphaMask, , layers] = file.words(0, 13);
  if (headerSize !== HEADER_SIZE) throw damaged('its PVR header has the wrong length');
  const faces = flags & OldFlag.CubeMap ? 6 : 1;
  const count = checkShape({ width, height, levels: smallerLevels + 1, layers, faces });
  const bits = PVRTC_BITS[flags & 0xff];
  const format = bits ? pvrtc(bits, Boolean(alphaMask || flags & OldFlag.Alpha)) : VERSION_2[flags & 0xff];
  if (!format) throw unsupported(`a PVR of format ${flags & 0xff}`);
  if (format.masks && flags & OldFlag.Twiddled) throw unsupported('a twiddled PVR');
  return withLevels({ format, width, height, isFlipped: Boolean(flags & OldFlag.Flipped) }, count, file, HEADER_SIZE);
}
