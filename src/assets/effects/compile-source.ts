import type { MaskReader } from '../../compiler/json/build/shapes/shape-points.js';
import type { EffectSource } from '../../compiler/source.js';
import type { EffectModel, ModelOptions } from '../../runtime/sim/model.js';
import { wrongArgument } from '../../support/arguments.js';
import { inFile } from '../../support/errors.js';
import { MOST_CHOICES } from '../../support/limits.js';
import type { CrossOrigin } from '../store/cross-origin.js';
import { extrasFor, loadCompiler, loadMaskReader } from './lazy-code.js';
import { loadEngine } from './load-engine.js';

interface Compiling extends ModelOptions {
  /** The file's address after any redirects. */
  location?: string;
  textures?: string[];
  crossOrigin?: CrossOrigin;
  /** For a config that is compiled again with its textures, and has had its warnings. */
  isQuiet?: boolean;
}

export const warningsFor =
  (url?: string) =>
  (warning: string): void =>
    console.warn('%s', `${url ?? 'neutrino-elements'}: ${warning}`);

/** As `compileEffect`, with options that are known to be good. The model may still be compiling. */
export async function compileSource(source: EffectSource, options: Compiling = {}): Promise<EffectModel> {
  const { engine, url, location = url, textures, crossOrigin, isQuiet, getNoise } = options;
  const readMask: MaskReader = async (shape) => {
    const { imageMask, textMask } = await loadMaskReader();
    return shape.type === 'text' ? textMask(shape) : imageMask(shape.url, location, crossOrigin);
  };
  try {
    const [{ planSource }, { createModel }] = await Promise.all([loadCompiler(), loadEngine()]);
    const warn = isQuiet ? undefined : warningsFor(url);
    const { plan, imported } = await planSource(source, { url, textures, readMask, warn });
    const extras = extrasFor(plan);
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

export function texturesArgument(textures: unknown): string[] | undefined {
  if (textures == null) return undefined;
  const names = [textures].flat().map((each) => (each instanceof URL ? each.href : each));
  if (names.length <= MOST_CHOICES && names.every((name) => name && typeof name === 'string')) return names as string[];
  throw wrongArgument('textures', `a list of up to ${MOST_CHOICES} addresses or names`, textures);
}
