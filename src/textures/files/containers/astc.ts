import { ASTC } from '../pixel-formats.js';
import { checkShape, unsupported, withLevels, type FileView, type StoredTexture } from './container.js';

export function read(file: FileView): StoredTexture {
  const [across, down, deep] = file.slice(4, 3);
  const [width, height, depth] = [7, 10, 13].map((at) => file.uint(at, 3));
  const count = checkShape({ width, height, levels: 1, depth: Math.max(depth, deep) });
  const format = ASTC.find((each) => each.width === across && each.height === down);
  if (!format) throw unsupported(`ASTC with blocks of ${across} × ${down}`);
  return withLevels({ format, width, height }, count, file, 16);
}
