import type { MaskReader } from '../../compiler/json/build/shapes/shape-points.js';
import type { EffectSpec } from '../../compiler/json/normal-types.js';
import type { EffectSource } from '../../compiler/source.js';
import { presetNamed } from '../../presets/find-preset.js';
import type { EngineName } from '../../runtime/kernels/kernel.js';
import type { Extras } from '../../runtime/sim/extras.js';
import type { EffectModel, ModelOptions } from '../../runtime/sim/model.js';
import { isObject, optionsArgument, textArgument, wrongArgument } from '../../support/arguments.js';
import { inFile, missingChunk } from '../../support/errors.js';
import { MOST_CHOICES } from '../../support/limits.js';
import type { CrossOrigin } from '../store/early-fetch.js';
import { EXTRAS, loadCompiler, loadInstances, loadMaskReader, prefetchForJson } from './lazy-code.js';
import { loadEngine } from './load-engine.js';

export interface CompileOptions {
  /** By default `simd` where it can run, else `portable`. */
  engine?: EngineName;
  /** What errors call the file, and what the images of a JSON effect's shapes are relative to. */
  url?: string | { readonly href: string; toString(): string };
  /** For the images of a JSON effect's shapes. */
  crossOrigin?: CrossOrigin;
  /** The images of a Pixi config that names none. */
  textures?: readonly (string | { readonly href: string; toString(): string })[];
}

interface Compiling extends ModelOptions {
  /** The file's address after any redirects. */
  location?: string;
  textures?: string[];
  crossOrigin?: CrossOrigin;
  /** For a config that is compiled again with its textures, and has had its warnings. */
  isQuiet?: boolean;
}

const generateNoise = async (): Promise<Int32Array> => (await EXTRAS.noise()).generateNoise();

const warningsFor =
  (url?: string) =>
  (warning: string): void =>
    console.warn('%s', `${url ?? 'neutrino-elements'}: ${warning}`);

/** As `compileEffect`, with options that are known to be good. The model may still be compiling. */
export async function compileSource(source: EffectSource, options: Compiling = {}): Promise<EffectModel> {
  const { engine, url, location = url, textures, crossOrigin, isQuiet, getNoise = generateNoise } = options;
  const readMask: MaskReader = async (shape) => {
    const { imageMask, textMask } = await loadMaskReader();
    return shape.type === 'text' ? textMask(shape) : imageMask(shape.url, location, crossOrigin);
  };
  try {
    const [{ planSource }, { createModel }] = await Promise.all([loadCompiler(), loadEngine()]);
    const { plan, imported } = await planSource(source, {
      url,
      textures,
      readMask,
      warn: isQuiet ? undefined : warningsFor(url),
    });
    const loading = plan.extras.map(async (name) => [name, await EXTRAS[name]()] as const);
    const extras = Promise.all(loading).then<Partial<Extras>>(Object.fromEntries);
    extras.catch(() => {});
    const model = await createModel(plan, extras, { engine, url, getNoise });
    const withTextures = (names: string[]): Promise<EffectModel> =>
      compileSource(source, { ...options, textures: texturesArgument(names), isQuiet: true });
    model.imported = imported && (imported.takesTextures ? { withTextures } : {});
    return model;
  } catch (error) {
    throw inFile(error, url);
  }
}

/** Reads an effect as data and compiles it. None of the file's code is run. */
export async function compileEffect(source: EffectSource, options?: CompileOptions): Promise<EffectModel> {
  const { engine, url: address, crossOrigin, textures } = optionsArgument(options);
  if (isObject(engine)) throw wrongArgument('engine', '"simd" or "portable"', engine);
  const url = textArgument('url', address);
  if (isObject(source) || (typeof source === 'string' && /^\s*\{(?!"compiled")/.test(source))) prefetchForJson();
  const compiling = compileSource(source, { engine, url, crossOrigin, textures: texturesArgument(textures) });
  const [model, { withInstances }] = await Promise.all([compiling, loadInstances()]);
  return withInstances(await model.whenCompiled());
}

function texturesArgument(textures: unknown): string[] | undefined {
  if (textures == null) return undefined;
  const names = [textures].flat().map((each) => (each instanceof URL ? each.href : each));
  if (names.length <= MOST_CHOICES && names.every((name) => name && typeof name === 'string')) return names as string[];
  throw wrongArgument('textures', `a list of up to ${MOST_CHOICES} addresses or names`, textures);
}

/**
 * Reads and checks a JSON effect without compiling it. Its values come back in their plainest form. A config of
 * particles.js or Pixi comes back as the JSON effect that it becomes.
 */
export async function parseEffect(
  source: EffectSource,
  options?: Pick<CompileOptions, 'url' | 'textures'>,
): Promise<EffectSpec> {
  const textures = texturesArgument(optionsArgument(options).textures);
  const url = textArgument('url', optionsArgument(options).url);
  try {
    const { readSpec } = await loadCompiler();
    return (await readSpec(source, { textures, warn: warningsFor(url) })).spec;
  } catch (error) {
    throw inFile(error, url);
  }
}

/** A built-in effect, as a JSON effect of your own to change. */
export async function loadPreset(name: string): Promise<EffectSpec> {
  const { PRESETS } = await import('../../presets/index.js').catch(missingChunk('presets'));
  return JSON.parse(JSON.stringify(PRESETS[presetNamed(name, PRESETS)])) as EffectSpec;
}
