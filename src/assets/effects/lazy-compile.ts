// The functions of compile.ts for the main entry, whose pages mostly call none of them.
import { missingChunk } from '../../support/errors.js';
import { loadCompiler } from './lazy-code.js';

type Functions = typeof import('./compile.js');

const load = (): Promise<Functions> => import('./compile.js').catch(missingChunk('compiler'));
const loadWithCompiler = async (): Promise<Functions> => (await Promise.all([load(), loadCompiler()]))[0];

/** Reads an effect as data and compiles it. None of the file's code is run. */
export const compileEffect: Functions['compileEffect'] = async (...given) =>
  (await loadWithCompiler()).compileEffect(...given);

/** Reads and checks a JSON effect, or another library's config, without compiling it. */
export const parseEffect: Functions['parseEffect'] = async (...given) =>
  (await loadWithCompiler()).parseEffect(...given);

/** A built-in effect, as a JSON effect of your own to change. */
export const loadPreset: Functions['loadPreset'] = async (...given) => (await load()).loadPreset(...given);
