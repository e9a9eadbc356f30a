import type { Effect } from '../../compiler/ir/effect.js';
import { asCompiled, isJson, isObject, readSource, type EffectSource } from '../../compiler/source.js';
import type { Translation } from '../../compiler/configs/translation.js';
import type { EffectSpec } from '../../compiler/json/normal-types.js';
import type { EngineName } from '../../runtime/kernels/kernel.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import type { NoiseSupply } from '../../runtime/extras/noise.js';
import { optionsArgument, textArgument, wrongArgument } from '../../support/arguments.js';
import { inFile } from '../../support/errors.js';
import { MOST_CHOICES } from '../../support/limits.js';
import type { CrossOrigin } from '../store/cross-origin.js';
import {
  loadCompiledReader,
  loadEngine,
  loadExportReader,
  loadMaskReader,
  loadNoiseMaker,
  loadPresets,
  loadSpecReaderFor,
  prefetchForJson,
  prefetchForPreset,
} from './lazy-code.js';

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

/** Where an effect comes from. */
interface Provenance {
  url?: string;
  /** Its address after any redirects. */
  location?: string;
  textures?: string[];
  crossOrigin?: CrossOrigin;
}

let engineCode: Awaited<ReturnType<typeof loadEngine>> | undefined;

/** The bytes that the engines hold for all effects. Asking does not load them. */
export const memoryInUse = (): number => engineCode?.memoryInUse() ?? 0;

/** Reads an effect as data and compiles it. None of the file's code is run. */
export async function compileEffect(source: EffectSource, options?: CompileOptions): Promise<EffectModel> {
  const { engine, url: address, crossOrigin, textures } = optionsArgument(options);
  if (isObject(engine)) throw wrongArgument('engine', '"simd" or "portable"', engine);
  const url = textArgument('url', address);
  return compileWith(readEffect(source, { url, crossOrigin, textures: texturesArgument(textures) }), { engine, url });
}

function texturesArgument(textures: unknown): string[] | undefined {
  if (textures == null) return undefined;
  const names = [textures].flat().map((each) => (each instanceof URL ? each.href : each));
  if (names.length <= MOST_CHOICES && names.every((name) => name && typeof name === 'string')) return names as string[];
  throw wrongArgument('textures', `a list of up to ${MOST_CHOICES} addresses or names`, textures);
}

function warnOf(translation: Translation | undefined, url: string | undefined): void {
  for (const warning of translation?.warnings ?? []) console.warn('%s', `${url ?? 'neutrino-elements'}: ${warning}`);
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
    const text = readSource(source);
    const { spec, translation } = await (await loadSpecReaderFor(text)).readJson(text, !isObject(source), { textures });
    warnOf(translation, url);
    return spec;
  } catch (error) {
    throw inFile(error, url);
  }
}

/** A built-in effect, as a JSON effect of your own to change. */
export async function loadPreset(name: string): Promise<EffectSpec> {
  return JSON.parse(JSON.stringify(await (await loadPresets()).presetNamed(name))) as EffectSpec;
}

export async function readPreset(name: string): Promise<Effect> {
  prefetchForPreset(name);
  return (await loadPresets()).buildPreset(name);
}

export async function readEffect(
  source: EffectSource,
  { url, location = url, crossOrigin, textures }: Provenance = {},
): Promise<Effect> {
  const text = readSource(source);
  if (!isJson(text)) return (await loadExportReader()).readExportInSlices(text, url);
  const compiled = asCompiled(text);
  if (compiled) return (await loadCompiledReader()).readCompiled(compiled);
  prefetchForJson(text);
  const { readJson, buildSpec } = await loadSpecReaderFor(text);
  const build = (spec: EffectSpec): Promise<Effect> =>
    buildSpec(spec, async (shape) => {
      const { imageMask, textMask } = await loadMaskReader();
      return shape.type === 'text' ? textMask(shape) : imageMask(shape.url, location, crossOrigin);
    });
  const { spec, translation } = await readJson(text, !isObject(source), { textures });
  if (!translation) return build(spec);
  warnOf(translation, url);
  const withTextures = async (names: string[]): Promise<Effect> => ({
    ...(await build((await readJson(text, false, { textures: texturesArgument(names) })).spec)),
    imported: {},
  });
  return { ...(await build(spec)), imported: translation.takesTextures && !textures?.length ? { withTextures } : {} };
}

/** `getNoise` is called only for an effect that samples noise. */
export async function compileWith(
  effect: Promise<Effect>,
  { engine, url }: { engine?: EngineName; url?: string },
  getNoise: NoiseSupply = async () => (await loadNoiseMaker()).generateNoise(),
): Promise<EffectModel> {
  // It may fail before the engine is there to await it.
  effect.catch(() => {});
  try {
    engineCode = await loadEngine();
    return await engineCode.compileModel(effect, engine, getNoise, url);
  } catch (error) {
    throw inFile(error, url);
  }
}
