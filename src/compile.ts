import type { Effect } from './effect/effect.js';
import { inFile, missingChunk } from './errors.js';
import { asCompiled, isJson, isObject, readSource, type EffectSource } from './formats/source.js';
import type { EffectSpec } from './formats/spec/types.js';
import { getEngine } from './kernel/engines.js';
import type { EngineName } from './kernel/kernel.js';
import { EffectModel } from './sim/model.js';
import { generateNoise, type NoiseSupply } from './sim/noise.js';

export interface CompileOptions {
  /** By default `simd` where it can run, else `portable`. */
  engine?: EngineName;
  /** What errors call the file, and what the images of a JSON effect's shapes are relative to. */
  url?: string;
}

// The readers are most of the library's weight, so each loads on first use.

const loadExportReader = (): Promise<typeof import('./formats/neutrino/read-export.js')> =>
  import('./formats/neutrino/read-export.js').catch(missingChunk('export reader'));

const loadSpecReader = (): Promise<typeof import('./formats/spec/read-spec.js')> =>
  import('./formats/spec/read-spec.js').catch(missingChunk('JSON reader'));

const loadCompiledReader = (): Promise<typeof import('./formats/compiled/read-compiled.js')> =>
  import('./formats/compiled/read-compiled.js').catch(missingChunk('reader of compiled effects'));

export const loadPresets = (): Promise<typeof import('./presets/index.js')> =>
  import('./presets/index.js').catch(missingChunk('presets'));

/** Starts the download of the reader that a file probably needs. If that fails, compiling says so. */
export function prefetchReaderFor(url: string): void {
  const [path] = url.toLowerCase().split(/[?#]/);
  if (/\.compiled\b[^/]*\.json$/.test(path)) loadCompiledReader().catch(() => {});
  else if (/\.jsonc?$/.test(path)) loadSpecReader().catch(() => {});
  else if (/\.[cm]?js$/.test(path)) loadExportReader().catch(() => {});
}

/** Reads an effect as data and compiles it. None of the file's code is run. */
export function compileEffect(source: EffectSource, options: CompileOptions = {}): Promise<EffectModel> {
  return compileWith(readEffect(source, options.url), options);
}

/** Reads and checks a JSON effect without compiling it. Its colours come back in hex. */
export async function parseEffect(
  source: EffectSource,
  { url }: Pick<CompileOptions, 'url'> = {},
): Promise<EffectSpec> {
  try {
    return (await loadSpecReader()).parseSpec(readSource(source), !isObject(source));
  } catch (error) {
    throw inFile(error, url);
  }
}

/** A built-in effect, as a JSON effect of your own to change. */
export async function loadPreset(name: string): Promise<EffectSpec> {
  return JSON.parse(JSON.stringify((await loadPresets()).presetNamed(name))) as EffectSpec;
}

export async function readEffect(source: EffectSource, url?: string): Promise<Effect> {
  const text = readSource(source);
  if (!isJson(text)) return (await loadExportReader()).readExport(text, url);
  const compiled = asCompiled(text);
  if (compiled) return (await loadCompiledReader()).readCompiled(compiled);
  return (await loadSpecReader()).readSpec(text, !isObject(source), async (shape) => {
    const { imageMask, textMask } = await import('./assets/mask.js').catch(missingChunk('shape reader'));
    return shape.type === 'text' ? textMask(shape) : imageMask(shape.url, url);
  });
}

/** `getNoise` is called only for an effect that samples noise. */
export async function compileWith(
  effect: Promise<Effect>,
  { engine, url }: CompileOptions,
  getNoise: NoiseSupply = generateNoise,
): Promise<EffectModel> {
  try {
    return await EffectModel.compile(...(await Promise.all([effect, getEngine(engine)])), getNoise, url);
  } catch (error) {
    throw inFile(error, url);
  }
}
