import { missingChunk } from '../../../support/errors.js';
import type { GpuFamily } from '../../gpu-families.js';
import {
  checkPacking,
  checkShape,
  levelBytes,
  mustBeDecoded,
  unsupported,
  wrongLength,
  type FileView,
  type StoredTexture,
} from './container.js';
import { arrangementOf } from './key-values.js';
import { unpackZlib, unpackZstandard } from './supercompression.js';
import * as formats from '../pixel-formats.js';

const { DXT1, DXT1_OPAQUE, DXT3, DXT5, RED, RED_GREEN, RGB8, RGBA8, BGRA8, pvrtc } = formats;

/** Each has its sRGB twin right after it. */
const pairsFrom = (first: number, list: formats.PixelFormat[]): formats.ByNumber =>
  Object.fromEntries(list.flatMap((format, i) => [0, 1].map((twin) => [first + 2 * i + twin, format])));

// prettier-ignore
const BY_VULKAN_FORMAT: formats.ByNumber = {
  2: formats.RGBA4444, 4: formats.RGB565, 6: formats.RGBA5551, 9: RED, 15: RED, 16: RED_GREEN, 22: RED_GREEN,
  23: RGB8, 29: RGB8, 37: RGBA8, 43: RGBA8, 44: BGRA8, 50: BGRA8,
  ...pairsFrom(131, [DXT1_OPAQUE, DXT1, DXT3, DXT5]),
  ...pairsFrom(145, [formats.BC7, formats.ETC2, formats.ETC2_CUTOUT, formats.ETC2_ALPHA]),
  ...pairsFrom(157, formats.ASTC),
  1000054000: pvrtc(2, true), 1000054001: pvrtc(4, true), 1000054004: pvrtc(2, true), 1000054005: pvrtc(4, true),
};

const enum Packing {
  None,
  BasisLz,
  Zstandard,
  Zlib,
}

const [ETC1S, UASTC] = [163, 166];

export async function read(file: FileView, gpu: readonly GpuFamily[]): Promise<StoredTexture> {
  const [vulkan, , width, rows, depth, layers, faces, levels, packing, descriptor, , metadata, metadataSize] =
    file.words(12, 13);
  // A 1D texture gives its height as 0.
  const height = rows || 1;
  const count = checkShape({ width, height, levels, faces, depth, layers });
  const [model, , , flags] = file.slice(descriptor + 12, 4);
  const isBasis = !vulkan && (model === ETC1S || model === UASTC);
  // UASTC has the blocks of ASTC 4x4.
  const format = isBasis ? { ...formats.ASTC[0], name: 'UASTC' } : BY_VULKAN_FORMAT[vulkan];
  if (!format) throw unsupported(`a KTX2 of ${vulkan ? `Vulkan format ${vulkan}` : `colour model ${model}`}`);
  if (packing > Packing.Zlib || (packing === Packing.BasisLz) !== (isBasis && model === ETC1S))
    throw unsupported(`a KTX2 with supercompression scheme ${packing}`);
  if (isBasis && !rows) throw unsupported('a 1D Basis texture');
  if (packing) checkPacking({ width, height }, file);

  const arrangement = arrangementOf(format, file, metadata, metadataSize);
  const header = { format, width, height, ...arrangement, isPremultiplied: Boolean(flags & 1) };
  const packed = Array.from({ length: count }, (_, level) => {
    const [offset, length, fullLength] = [0, 8, 16].map((at) => file.uint(80 + 24 * level + at, 8));
    const claimed = packing ? fullLength : length;
    if (packing !== Packing.BasisLz && claimed !== levelBytes(header, level)) throw wrongLength(header, level, claimed);
    return file.slice(offset, length);
  });
  if (isBasis) {
    const { transcode } = await import('../codecs/basis.js').catch(missingChunk('Basis transcoder'));
    return { ...header, ...(await transcode(file.bytes, mustBeDecoded(header) ? [] : gpu, count)) };
  }
  if (!packing) return { ...header, levels: packed };
  const unpack = packing === Packing.Zlib ? unpackZlib : unpackZstandard;
  return { ...header, levels: await Promise.all(packed.map((data, level) => unpack(data, levelBytes(header, level)))) };
}
