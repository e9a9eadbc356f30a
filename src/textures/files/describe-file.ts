import { startOf } from './file-start.js';

/** For the error about a file that is not what it should be. */
export function describeFile(bytes: Uint8Array): string {
  const start = startOf(bytes);
  if (!start) return 'the file is empty';
  if (start.startsWith('version https://git-lfs')) return 'the file is a Git LFS pointer';
  if (/^(ï»¿)?\s*</.test(start)) return 'the file is HTML or XML, as servers often send for a wrong address';
  if (start.startsWith('CCZ') || start.startsWith('\x1f\x8b'))
    return 'the file is compressed as a whole; unpack it, or serve it with Content-Encoding';
  return `the file starts with ${JSON.stringify(start.slice(0, 8))}`;
}
