import { inFile, messageOf, NeutrinoError } from './errors.js';
import { readSource, type EffectSource } from './formats/source.js';
import { getEngine } from './kernel/engines.js';
import type { EngineName } from './kernel/kernel.js';
import { EffectModel } from './sim/model.js';

export interface CompileOptions {
  /** By default `simd` where it can run, else `portable`. */
  engine?: EngineName;
  /** What errors call the file. */
  url?: string;
}

/** The parser is most of the library's weight, so it loads on first use. */
export const loadExportReader = (): Promise<typeof import('./formats/neutrino/read-export.js')> =>
  import('./formats/neutrino/read-export.js').catch((cause: unknown) => {
    const reason = `the library's export reader did not load (${messageOf(cause)}). Its chunks folder must stand beside the script`;
    throw new NeutrinoError('fetch-failed', reason, { cause });
  });

/** Reads an effect as data and compiles it. None of the file's code is run. */
export async function compileEffect(source: EffectSource, { engine, url }: CompileOptions = {}): Promise<EffectModel> {
  try {
    const text = readSource(source);
    const [{ readExport }, chosen] = await Promise.all([loadExportReader(), getEngine(engine)]);
    return await EffectModel.compile(readExport(text, url), chosen, url);
  } catch (error) {
    throw inFile(error, url);
  }
}
