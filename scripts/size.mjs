import { basename } from 'node:path';
import { downloadsOf, PAGES, totalOf } from './download-sizes.mjs';

const kB = (bytes) => (bytes / 1000).toFixed(1);

for (const [name, [markup, most]] of Object.entries(PAGES)) {
  const downloads = await downloadsOf(markup);
  console.log(`${name}: ${kB(totalOf(downloads))} kB, of at most ${kB(most)}`);
  for (const [path, bytes] of downloads) console.log(`  ${kB(bytes).padStart(5)}  ${basename(path)}`);
  if (totalOf(downloads) > most) process.exitCode = 1;
}
