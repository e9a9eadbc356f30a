import { messageOf, missingChunk, NeutrinoError } from '../../support/errors.js';
import type { Engine, EngineName } from './kernel.js';
import { createSimdEngine } from './simd/simd-engine.js';

const engines: { simd?: Promise<Engine>; portable?: Engine } = {};

/** A memory cannot shrink. So an engine that has grown beyond this is let go once nothing uses it, and made anew. */
const MOST_IDLE_BYTES = 2 ** 22;

function keptWhileUsed(engine: Engine): Engine {
  const { heap, name } = engine;
  heap.onUnused = () => {
    if (heap.i32.byteLength <= MOST_IDLE_BYTES) return;
    delete engines[name];
    heap.retire();
  };
  return engine;
}

/** With no name, the fastest engine that can run here. */
export async function getEngine(name?: EngineName): Promise<Engine> {
  if (name !== undefined && name !== 'simd' && name !== 'portable') {
    throw new NeutrinoError('bad-argument', `there is no engine "${String(name)}"; use "simd" or "portable"`);
  }
  try {
    if (name !== 'portable') return await (engines.simd ??= createSimdEngine().then(keptWhileUsed));
  } catch (cause) {
    if (name)
      throw new NeutrinoError('engine-unavailable', `WebAssembly SIMD cannot run here: ${messageOf(cause)}`, { cause });
  }
  const { createPortableEngine } = await import('./portable/portable-engine.js').catch(missingChunk('portable engine'));
  return (engines.portable ??= keptWhileUsed(createPortableEngine()));
}
