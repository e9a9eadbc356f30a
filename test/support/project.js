// A user's project outside the checkout, with the package installed in it.
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { serveFolder } from '../../scripts/static-site.mjs';

/** Without these, a child would take itself for part of this test run, and of this package's script. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_TEST|npm_(package|lifecycle|config_local))/.test(name)),
);

/** Runs a command, and returns what it printed. If it fails, the error has all of its output. */
export async function runIn(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` });
  }
}

/** It is removed when the process ends. */
export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'neutrino-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Lets the test files that this process starts share what `madeOnce` makes. */
export const shareInstalls = () => void (process.env.NEUTRINO_TEST_INSTALLS = emptyFolder());

let shared = process.env.NEUTRINO_TEST_INSTALLS;

/** A folder that `fill` has filled, in this test file or an earlier one of the run. Tests must not change it. */
export async function madeOnce(name, fill) {
  const folder = join((shared ??= emptyFolder()), name);
  if (existsSync(folder)) return folder;
  // Two files may get here at once, so the folder has its name only when it is complete.
  const draft = mkdtempSync(`${folder}-`);
  await fill(draft);
  await rename(draft, folder).catch((error) => existsSync(folder) || Promise.reject(error));
  return folder;
}

/** The path of a tarball of the build as it stands. */
export async function pack() {
  const folder = await madeOnce('tarball', (draft) =>
    runIn('.', 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', draft),
  );
  return join(folder, readdirSync(folder)[0]);
}

/** Each source is whatever `npm install` takes. */
export async function projectWith(...sources) {
  const folder = emptyFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await runIn(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...sources);
  return folder;
}

/** Serves a page of this markup that runs this code, bundled with tree shaking. */
export async function serveBundled(project, contents, markup) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: project },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const pages = {
    '/index.html': `${markup}<script type="module" src="app.js"></script>`,
    '/app.js': outputFiles[0].text,
  };
  return serveFolder(project, { pages });
}
