// Writes dist/: modules for bundlers and Node in dist/lib/, then the files that are made from those.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';

function run(program, ...args) {
  const { status } = spawnSync(process.execPath, [`node_modules/${program}`, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

rmSync('dist', { recursive: true, force: true });
run('typescript/bin/tsc', '--project', 'cli');
run('typescript/bin/tsc');
chmodSync('dist/lib/cli/main.js', 0o755);

// They import from dist/lib/, so they cannot be imported before it is there.
for (const step of ['basis', 'noise', 'schema', 'editor-data', 'licences']) {
  const { files } = await import(`./${step}.mjs`);
  for (const [name, content] of Object.entries(files)) writeFileSync(`dist/${name}`, content);
}
run('rollup/dist/bin/rollup', '--config', '--silent');
