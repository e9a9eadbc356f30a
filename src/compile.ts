import { inFile, missingChunk } from './errors.js';
import { readSource, type EffectSource } from './formats/source.js';
import { getEngine } from './kernel/engines.js';
import type { EngineName } from './kernel/kernel.js';
import { EffectModel } from './sim/model.js';
import { generateNoise, type NoiseSupply } from './sim/noise.js';

export interface CompileOptions {
  /** By default `simd` where it can run, else `portable`. */
  engine?: EngineName;
  /** What errors call the file. */
  url?: string;
}

/** The parser is most of the library's weight, so it loads on first use. */
export const loadExportReader = (): Promise<typeof import('./formats/neutrino/read-export.js')> =>
  import('./formats/neutrino/read-export.js').catch(missingChunk('export reader'));

/** Reads an effect as data and compiles it. None of the file's code is run. */
export function compileEffect(source: EffectSource, options: CompileOptions = {}): Promise<EffectModel> {
  return compileWithNoise(source, options, generateNoise);
}

/** `getNoise` is called only for an effect that samples noise. */
export async function compileWithNoise(
  source: EffectSource,
  { engine, url }: CompileOptions,
  getNoise: NoiseSupply,
): Promise<EffectModel> {
  try {
    const text = readSource(source);
    const [{ readExport }, chosen] = await Promise.all([loadExportReader(), getEngine(engine)]);
    return await EffectModel.compile(readExport(text, url), chosen, getNoise, url);
  } catch (error) {
    throw inFile(error, url);
  }
}
