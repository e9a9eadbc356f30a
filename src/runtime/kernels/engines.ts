import { messageOf, missingChunk, NeutrinoError } from '../../support/errors.js';
import type { Engine, EngineName } from './kernel.js';
import { createSimdEngine } from './simd/simd-engine.js';

let simd: Promise<Engine> | undefined;
let portable: Engine | undefined;

/** With no name, the fastest engine that can run here. */
export async function getEngine(name?: EngineName): Promise<Engine> {
  if (name !== undefined && name !== 'simd' && name !== 'portable') {
    throw new NeutrinoError('bad-argument', `there is no engine "${String(name)}"; use "simd" or "portable"`);
  }
  try {
    if (name !== 'portable') return await (simd ??= createSimdEngine());
  } catch (cause) {
    if (name)
      throw new NeutrinoError('engine-unavailable', `WebAssembly SIMD cannot run here: ${messageOf(cause)}`, { cause });
  }
  const { createPortableEngine } = await import('./portable/portable-engine.js').catch(missingChunk('portable engine'));
  return (portable ??= createPortableEngine());
}
