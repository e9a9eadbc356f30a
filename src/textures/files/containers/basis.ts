import { missingChunk } from '../../../support/errors.js';
import type { GpuFamily } from '../../gpu-families.js';
import { checkPacking, checkShape, unsupported, type FileView, type StoredTexture } from './container.js';
import { checkCrc } from './crc.js';

const HEADER_SIZE = 77;
const [CUBE_MAP, FLIPPED] = [2, 2];

export async function read(file: FileView, gpu: readonly GpuFamily[]): Promise<StoredTexture> {
  await checkCrc(file.slice(8, HEADER_SIZE - 8), file.uint(6, 2));
  await checkCrc(file.slice(HEADER_SIZE, file.uint(8)), file.uint(12, 2));
  if (file.uint(20, 1) > 1) throw unsupported('an HDR Basis texture');
  const firstSlice = file.uint(65);
  const [width, height] = [5, 7].map((at) => file.uint(firstSlice + at, 2));
  checkShape({ width, height, levels: 1, faces: file.uint(23, 1) === CUBE_MAP ? 6 : 1, layers: file.uint(17, 3) });
  checkPacking({ width, height }, file);
  const { transcode } = await import('../codecs/basis.js').catch(missingChunk('Basis transcoder'));
  return { width, height, isFlipped: Boolean(file.uint(21, 2) & FLIPPED), ...(await transcode(file.bytes, gpu)) };
}
