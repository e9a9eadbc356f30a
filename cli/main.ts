#!/usr/bin/env node
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compileEffect, parseEffect } from '../src/assets/effects/compile.js';
import { inFile, messageOf, NeutrinoError } from '../src/support/errors.js';
import { writeCompiled } from '../src/compiler/compiled/write-compiled.js';
import { readExport } from '../src/compiler/export/read-at-once.js';
import { otherKindOf } from '../src/compiler/other-files.js';
import { isJson, readSource } from '../src/compiler/source.js';
import { formatJson } from './format-json.js';

const USAGE = `Usage: neutrino-elements compile <export.js>... [--out <file>]
       neutrino-elements convert <config.json> [--texture <image>]... [--out <file>]

compile turns exports from the NeutrinoParticles editor into JSON that a page loads without the JavaScript parser.
fx.js becomes fx.compiled.json beside it, where the same textures are found.

convert prints the JSON effect that a config of particles.js, tsParticles or a Pixi emitter becomes.

  -o, --out <file>       where to write it, for one file
  -t, --texture <image>  an image for a Pixi config that names none
  -h, --help`;

const OPTIONS = {
  out: { type: 'string', short: 'o' },
  texture: { type: 'string', short: 't', multiple: true },
  help: { type: 'boolean', short: 'h' },
} as const;

const outputFor = (path: string): string => `${path.replace(/\.[cm]?js$/i, '')}.compiled.json`;

/** By the disk's own numbers, since a link or another case can name the same file. */
async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return Boolean(a && b && a.dev === b.dev && a.ino === b.ino);
}

async function compileFile(path: string, out: string): Promise<void> {
  if (await isSameFile(path, out)) throw new NeutrinoError('bad-argument', 'the output would replace the export');
  const text = readSource(await readFile(path));
  if (isJson(text))
    throw new NeutrinoError('bad-argument', 'this is JSON, which a page loads as it is; give an export');
  const compiled = writeCompiled(readExport(text, path));
  // So that a file which a page would refuse is never written.
  (await compileEffect(compiled)).dispose();
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, `${compiled}\n`);
  console.log(`${path} → ${out} (${(Buffer.byteLength(compiled) / 1000).toFixed(1)} kB)`);
}

async function convertFile(path: string, textures?: string[], out?: string): Promise<void> {
  if (out && (await isSameFile(path, out)))
    throw new NeutrinoError('bad-argument', 'the output would replace the config');
  const text = readSource(await readFile(path));
  if (!isJson(text))
    throw new NeutrinoError(
      'not-an-effect',
      otherKindOf(text) ?? 'this is no JSON; save the config by itself, with its keys in double quotes',
    );
  const json = formatJson(await parseEffect(text, { url: path, textures }));
  if (!out) return console.log(json);
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, `${json}\n`);
  console.log(`${path} → ${out}`);
}

const reportFor =
  (path: string) =>
  (error: unknown): void => {
    console.error(inFile(error, path).message);
    process.exitCode = 1;
  };

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command, ...paths] = positionals;
  if (values.help) return console.log(USAGE);
  if (command === 'convert') {
    if (paths.length !== 1) throw new Error('Give one config to convert.');
    return convertFile(paths[0], values.texture, values.out).catch(reportFor(paths[0]));
  }
  if (command !== 'compile') throw new Error(command ? `There is no command "${command}".` : 'Give a command.');
  if (values.texture) throw new Error('--texture is for convert.');
  if (!paths.length) throw new Error('Give an export to compile.');
  if (values.out !== undefined && paths.length > 1) throw new Error('--out takes one export at a time.');
  if (new Set(paths.map((path) => resolve(outputFor(path)))).size < paths.length)
    throw new Error('Two of these exports would be written to one file.');
  for (const path of paths) {
    await compileFile(path, values.out ?? outputFor(path)).catch(reportFor(path));
  }
}

await main().catch((error: unknown) => {
  console.error(`${messageOf(error)}\n\n${USAGE}`);
  process.exitCode = 2;
});
