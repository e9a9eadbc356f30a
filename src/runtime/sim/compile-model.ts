import type { Effect } from '../../compiler/ir/effect.js';
import { getEngine } from '../kernels/engines.js';
import type { EngineName } from '../kernels/kernel.js';
import { EffectModel } from './model.js';
import type { NoiseSupply } from '../extras/noise.js';

export { memoryInUse } from '../kernels/heap.js';

/** The engine starts while the effect is still being read. */
export async function compileModel(
  effect: Promise<Effect>,
  engine: EngineName | undefined,
  getNoise: NoiseSupply,
  url?: string,
): Promise<EffectModel> {
  return EffectModel.compile(...(await Promise.all([effect, getEngine(engine)])), getNoise, url);
}
