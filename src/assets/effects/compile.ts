import type { EffectSpec } from '../../compiler/json/normal-types.js';
import type { EffectSource } from '../../compiler/source.js';
import { presetNamed } from '../../presets/find-preset.js';
import type { EngineName } from '../../runtime/kernels/kernel.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { isObject, optionsArgument, textArgument, wrongArgument } from '../../support/arguments.js';
import { inFile, missingChunk } from '../../support/errors.js';
import type { CrossOrigin } from '../store/cross-origin.js';
import { compileSource, texturesArgument, warningsFor } from './compile-source.js';
import { EXTRAS, loadCompiler } from './lazy-code.js';
import { prefetchForJson } from './prefetch.js';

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

const getNoise = async (): Promise<Int32Array> => (await EXTRAS.noise()).generateNoise();

export const loadInstances = (): Promise<typeof import('../../runtime/extras/instances.js')> =>
  import('../../runtime/extras/instances.js').catch(missingChunk('engine'));

/** Reads an effect as data and compiles it. None of the file's code is run. */
export async function compileEffect(source: EffectSource, options?: CompileOptions): Promise<EffectModel> {
  const { engine, url: address, crossOrigin, textures } = optionsArgument(options);
  if (isObject(engine)) throw wrongArgument('engine', '"simd" or "portable"', engine);
  const url = textArgument('url', address);
  if (isObject(source) || (typeof source === 'string' && /^\s*\{(?!"compiled")/.test(source))) prefetchForJson();
  const compiling = compileSource(source, { engine, url, crossOrigin, getNoise, textures: texturesArgument(textures) });
  const [model, { withInstances }] = await Promise.all([compiling, loadInstances()]);
  return withInstances(await model.whenCompiled());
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

/** A built-in effect, as a JSON effect of your own to change. With a `space` of `3d`, it has depth if it can. */
export async function loadPreset(name: string, { space }: Pick<EffectSpec, 'space'> = {}): Promise<EffectSpec> {
  const { PRESETS, WITH_DEPTH } = await import('../../presets/index.js').catch(missingChunk('presets'));
  const known = presetNamed(name, PRESETS);
  return JSON.parse(JSON.stringify((space === '3d' && WITH_DEPTH[known]) || PRESETS[known])) as EffectSpec;
}
