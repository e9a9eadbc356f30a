// Rebuilds on each change, and reruns the tests that the arguments name, as for test.mjs. Browser tests run in Chromium.
// It writes the ES modules alone, and does not minify them, so sizes and the classic scripts need `npm run build`.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, watch } from 'node:fs';
import { join } from 'node:path';

import { promisify } from 'node:util';
import ts from 'typescript';
import { writeModules } from './build/modules.mjs';

const WRITE_GENERATED = "await (await import('./scripts/build/steps.mjs')).writeFilesOf('basis', 'earth', 'presets')";

const words = process.argv.slice(2);
const browser = words.includes('--browser') ? [] : ['--browser', 'chromium'];
let testRun, timer;
let isStale = false;
let work = Promise.resolve();

async function bundle() {
  const start = performance.now();
  // In a process of its own, since Node keeps the modules that these steps import, and those have changed.
  await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', WRITE_GENERATED]);
  await writeModules();
  console.log(`Bundled in ${((performance.now() - start) / 1000).toFixed(1)} s.`);
}

async function rerun() {
  if (testRun?.kill()) await once(testRun, 'exit');
  if (isStale) {
    isStale = false;
    await bundle();
  }
  if (words.length) testRun = spawn(process.execPath, ['scripts/test.mjs', ...words, ...browser], { stdio: 'inherit' });
}

/** Editors save in several steps. */
function rerunSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => (work = work.then(rerun).catch(console.error)), 100);
}

const host = ts.createWatchCompilerHost('tsconfig.build.json', { preserveWatchOutput: true }, ts.sys);
const { afterProgramCreate: emit } = host;
host.afterProgramCreate = (program) => {
  emit(program);
  isStale = true;
  rerunSoon();
};
ts.createWatchProgram(host);

// Folder by folder, since on Linux Node 20 loses track of a file that an editor replaces.
const below = readdirSync('test', { recursive: true, withFileTypes: true }).filter((entry) => entry.isDirectory());
for (const { parentPath, name } of below) watch(join(parentPath, name), rerunSoon);
