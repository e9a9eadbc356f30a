import { missingChunk } from '../../support/errors.js';

type Engine = typeof import('./engine.js');

let engine: Engine | undefined;

export const loadEngine = async (): Promise<Engine> =>
  (engine ??= await import('./engine.js').catch(missingChunk('engine')));

/** The bytes that the engines hold for all effects. Asking does not load them. */
export const memoryInUse = (): number => engine?.memoryInUse() ?? 0;
