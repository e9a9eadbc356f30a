// Installs the dependencies if they are missing or older than the lockfile, so that a fresh clone needs no set-up.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  process.exitCode = spawnSync('npm ci --include=dev --ignore-scripts', { shell: true, stdio: 'inherit' }).status ?? 1;
}
