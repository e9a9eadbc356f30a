import * as formats from '../pixel-formats.js';
import {
  checkShape,
  levelBytes,
  unsupported,
  wrongLength,
  type FileView,
  type Header,
  type StoredTexture,
} from './container.js';
import { arrangementOf, padded } from './key-values.js';

const { DXT1, DXT1_OPAQUE, DXT3, DXT5, BC7, ETC2, ETC2_CUTOUT, ETC2_ALPHA, ASTC, pvrtc, sideAt } = formats;

const from = (first: number, list: formats.PixelFormat[]): formats.ByNumber =>
  Object.fromEntries(list.map((format, i) => [first + i, format]));

/** By OpenGL's constant. */
const COMPRESSED: formats.ByNumber = {
  ...from(0x83f0, [DXT1_OPAQUE, DXT1, DXT3, DXT5]),
  ...from(0x8c4c, [DXT1_OPAQUE, DXT1, DXT3, DXT5]),
  ...from(0x8e8c, [BC7, BC7]),
  ...from(0x8c00, [pvrtc(4, false), pvrtc(2, false), pvrtc(4, true), pvrtc(2, true)]),
  ...from(0x8a54, [pvrtc(2, false), pvrtc(4, false), pvrtc(2, true), pvrtc(4, true)]),
  ...from(0x9274, [ETC2, ETC2, ETC2_CUTOUT, ETC2_CUTOUT, ETC2_ALPHA, ETC2_ALPHA]),
  ...from(0x93b0, ASTC),
  ...from(0x93d0, ASTC),
  ...from(0x8c92, [formats.ATC, formats.ATC_EXPLICIT]),
  0x87ee: formats.ATC_INTERPOLATED,
  0x8d64: formats.ETC1,
};

const UNSIGNED_BYTE = 0x1401;
const OF_BYTES: formats.ByNumber = {
  ...from(0x1906, [formats.ALPHA, formats.RGB8, formats.RGBA8, formats.GREY, formats.GREY_ALPHA]),
  0x1903: formats.RED,
  0x8227: formats.RED_GREEN,
  0x80e1: formats.BGRA8,
};
const PACKED: formats.ByNumber = { 0x8033: formats.RGBA4444, 0x8034: formats.RGBA5551, 0x8363: formats.RGB565 };

export function read(file: FileView): StoredTexture {
  file.isBigEndian = file.uint(12, 1) === 4;
  const [type, , layout, internal, , width, rows, depth, layers, faces, levels, metadataSize] = file.words(16, 12);
  // A 1D texture gives its height as 0.
  const height = rows || 1;
  const count = checkShape({ width, height, levels, faces, depth, layers });
  const plain = type === UNSIGNED_BYTE ? OF_BYTES[layout] : !file.isBigEndian && PACKED[type];
  const format = type ? plain : COMPRESSED[internal];
  if (!format) throw unsupported(`a KTX of OpenGL format 0x${internal.toString(16)}`);
  const header = { format, width, height, ...arrangementOf(format, file, 64, metadataSize) };

  let at = 64 + metadataSize;
  const readLevel = (_: unknown, level: number): Uint8Array => {
    const data = file.slice(at + 4, file.uint(at));
    at += 4 + padded(data.length);
    return data.length === levelBytes(header, level) ? data : withoutRowPadding(data, header, level);
  };
  return { ...header, levels: Array.from({ length: count }, readLevel) };
}

function withoutRowPadding(data: Uint8Array, header: Header, level: number): Uint8Array {
  const [row, rows] = [header.format.bytes * sideAt(header.width, level), sideAt(header.height, level)];
  if (!header.format.masks || data.length !== rows * padded(row)) throw wrongLength(header, level, data.length);
  const tight = new Uint8Array(row * rows);
  for (let y = 0; y < rows; y++) tight.set(data.subarray(y * padded(row), y * padded(row) + row), y * row);
  return tight;
}
