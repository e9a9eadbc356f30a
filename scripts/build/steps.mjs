import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Each step is a module beside this one. They import from dist/lib/, so they cannot be imported before it is there. */
export async function writeFilesOf(...steps) {
  for (const step of steps) {
    const { files } = await import(`./${step}.mjs`);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(`dist/${name}`), { recursive: true });
      writeFileSync(`dist/${name}`, content);
    }
  }
}
