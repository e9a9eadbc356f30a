import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { NeutrinoError } from '../src/support/errors.js';

export interface Output {
  path: string;
  /** Whether it may replace a file that the command did not write. */
  isForced?: boolean;
}

/** By the disk's own numbers, since a link or another case can name the same file. */
export async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return Boolean(a && b && a.dev === b.dev && a.ino === b.ino);
}

/** @param isOwn Whether the text that the file has now is the command's own, so that nobody's work is lost with it. */
export async function writeOutput(out: Output, text: string, isOwn: (old: string) => boolean): Promise<void> {
  const { path, isForced } = out;
  const found = await stat(path).catch(() => undefined);
  // An empty file, or a device such as /dev/stdout, has nothing to lose.
  if (!isForced && found?.isFile() && found.size && !isOwn(await readFile(path, 'utf8')))
    throw new NeutrinoError('bad-argument', `${path} exists, and its content would be lost; add --force to replace it`);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, `${text}\n`);
}
