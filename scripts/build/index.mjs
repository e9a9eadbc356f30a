// Writes dist/: modules for bundlers and Node in dist/lib/, then the files that are made from those.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { inlinePlayForBundlers, writeModules } from './modules.mjs';
import { MINIFIERS } from './rollup.mjs';
import { writeSingleFiles } from './single-files.mjs';
import { writeFilesOf } from './steps.mjs';

rmSync('dist', { recursive: true, force: true });
const tsc = ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json'];
if (spawnSync(process.execPath, tsc, { stdio: 'inherit' }).status !== 0) process.exit(1);
chmodSync('dist/lib/cli/main.js', 0o755);
await writeFilesOf('basis', 'earth', 'presets');
await Promise.all([
  writeModules(...MINIFIERS),
  writeSingleFiles(),
  writeFilesOf('noise', 'schema', 'editor-data', 'licences'),
]);
await inlinePlayForBundlers();
