import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { loadOf, PAGES, SCRIPTS, sizeOf, totalOf } from './download-sizes.mjs';

const kB = (bytes) => (bytes / 1000).toFixed(1);

for (const [name, [markup, mostBytes, mostTrips]] of Object.entries(PAGES)) {
  const { trips, downloads } = await loadOf(markup);
  console.log(
    `${name}: ${kB(totalOf(downloads))} kB of at most ${kB(mostBytes)}, ${trips} round trips of ${mostTrips}`,
  );
  for (const [path, bytes] of downloads) console.log(`  ${kB(bytes).padStart(5)}  ${basename(path)}`);
  if (totalOf(downloads) > mostBytes || trips > mostTrips) process.exitCode = 1;
}
for (const [name, most] of Object.entries(SCRIPTS))
  console.log(`${name}: ${kB(sizeOf(readFileSync(`dist/${name}`)))} kB of at most ${kB(most)}`);
