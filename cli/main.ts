#!/usr/bin/env node
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compileEffect, parseEffect } from '../src/assets/effects/compile.js';
import { inFile, messageOf, NeutrinoError } from '../src/support/errors.js';
import { MARK } from '../src/compiler/compiled/format.js';
import { writeCompiled } from '../src/compiler/compiled/write-compiled.js';
import { readExport } from '../src/compiler/export/read-at-once.js';
import { otherKindOf } from '../src/compiler/other-files.js';
import { asCompiled, isJson, readSource } from '../src/compiler/source.js';
import { formatJson } from './format-json.js';
import { isSameFile, writeOutput, type Output } from './output.js';

const USAGE = `Usage: neutrino-elements compile <export.js>... [--out <file>] [--force]
       neutrino-elements convert <config.json> [--texture <image>]... [--out <file>] [--force]

compile turns exports from the NeutrinoParticles editor into JSON that a page loads without the JavaScript parser.
fx.js becomes fx.compiled.json beside it, where the same textures are found.

convert prints the JSON effect that a config of particles.js, tsParticles or a Pixi emitter becomes.

  -o, --out <file>       where to write it, for one file
  -f, --force            replace a file that is there, even if this command did not write it
  -t, --texture <image>  an image for a Pixi config that names none
  -h, --help`;

const OPTIONS = {
  out: { type: 'string', short: 'o' },
  force: { type: 'boolean', short: 'f' },
  texture: { type: 'string', short: 't', multiple: true },
  help: { type: 'boolean', short: 'h' },
} as const;

const outputFor = (path: string): string => `${path.replace(/\.[cm]?js$/i, '')}.compiled.json`;

const isCompiled = (text: string): boolean =>
  (asCompiled(text) as { compiled?: unknown } | undefined)?.compiled === MARK;

async function compileFile(path: string, out: Output): Promise<void> {
  if (await isSameFile(path, out.path)) throw new NeutrinoError('bad-argument', 'the output would replace the export');
  const text = readSource(await readFile(path));
  if (isJson(text))
    throw new NeutrinoError('bad-argument', 'this is JSON, which a page loads as it is; give an export');
  const compiled = writeCompiled(readExport(text, path));
  // So that a file which a page would refuse is never written.
  (await compileEffect(compiled)).dispose();
  await writeOutput(out, compiled, isCompiled);
  console.log(`${path} → ${out.path} (${(Buffer.byteLength(compiled) / 1000).toFixed(1)} kB)`);
}

async function convertFile(path: string, textures?: string[], out?: Output): Promise<void> {
  if (out && (await isSameFile(path, out.path)))
    throw new NeutrinoError('bad-argument', 'the output would replace the config');
  const text = readSource(await readFile(path));
  if (!isJson(text))
    throw new NeutrinoError(
      'not-an-effect',
      otherKindOf(text) ?? 'this is no JSON; save the config by itself, with its keys in double quotes',
    );
  const json = formatJson(await parseEffect(text, { url: path, textures }));
  if (!out) return console.log(json);
  // An effect is there to be edited, and has no mark of where it came from.
  await writeOutput(out, json, (old) => old.trimEnd() === json);
  console.log(`${path} → ${out.path}`);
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
  const outputAt = (path: string): Output => ({ path, isForced: values.force });
  if (values.help) return console.log(USAGE);
  if (command === 'convert') {
    if (paths.length !== 1) throw new Error('Give one config to convert.');
    return convertFile(paths[0], values.texture, values.out ? outputAt(values.out) : undefined).catch(
      reportFor(paths[0]),
    );
  }
  if (command !== 'compile') throw new Error(command ? `There is no command "${command}".` : 'Give a command.');
  if (values.texture) throw new Error('--texture is for convert.');
  if (!paths.length) throw new Error('Give an export to compile.');
  if (values.out !== undefined && paths.length > 1) throw new Error('--out takes one export at a time.');
  if (new Set(paths.map((path) => resolve(outputFor(path)))).size < paths.length)
    throw new Error('Two of these exports would be written to one file.');
  for (const path of paths) {
    await compileFile(path, outputAt(values.out ?? outputFor(path))).catch(reportFor(path));
  }
}

await main().catch((error: unknown) => {
  console.error(`${messageOf(error)}\n\n${USAGE}`);
  process.exitCode = 2;
});
