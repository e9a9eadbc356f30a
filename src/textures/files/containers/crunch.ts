import { CrunchUnpacker, type Section } from '../codecs/crunch.js';
import { DXT1, DXT5, sideAt } from '../pixel-formats.js';
import { checkPacking, checkShape, unsupported, type FileView, type StoredTexture } from './container.js';
import { checkCrc } from './crc.js';

const FORMATS = [DXT1, undefined, DXT5];
const SEGMENTED = 1;

export async function read(file: FileView): Promise<StoredTexture> {
  file.isBigEndian = true;
  const [headerSize, size] = [file.uint(2, 2), file.uint(6)];
  file.slice(0, Math.max(size, headerSize));
  await checkCrc(file.bytes.subarray(6, headerSize), file.uint(4, 2));
  await checkCrc(file.bytes.subarray(headerSize, size), file.uint(10, 2));
  const [width, height] = [12, 14].map((at) => file.uint(at, 2));
  const [levels, faces, code] = file.slice(16, 3);
  const count = checkShape({ width, height, levels, faces });
  checkPacking({ width, height }, file);
  const format = FORMATS[code];
  if (!format) throw unsupported(code > 9 ? "Unity's variant of Crunch" : `Crunch of format ${code}, not DXT1 or DXT5`);
  if (file.uint(19, 2) & SEGMENTED) throw unsupported('a segment of a Crunch file');

  const sections = [33, 41, 49, 57].map((at): Section => ({
    data: file.slice(file.uint(at, 3), file.uint(at + 3, 3)),
    count: file.uint(at + 6, 2),
  }));
  const starts = [...file.words(70, levels), size];
  try {
    const unpacker = new CrunchUnpacker(file.slice(file.uint(67, 3), file.uint(65, 2)), sections, format === DXT5);
    await unpacker.readPalettes();
    const unpacked = [];
    for (let level = 0; level < count; level++) {
      const data = file.bytes.subarray(starts[level], starts[level + 1]);
      unpacked.push(await unpacker.unpack(data, sideAt(width, level), sideAt(height, level)));
    }
    return { format, width, height, levels: unpacked };
  } catch (error) {
    // Its checksums are right, so it is as it was written. Unity's variant has the same header, and other streams.
    if (!(error instanceof SyntaxError)) throw error;
    throw unsupported("Unity's variant of Crunch, or another that is not the original");
  }
}
