import type { EffectModel } from '../../runtime/sim/model.js';
import { SharedLoads } from '../store/shared-loads.js';

/** The effects that named no image, each with the names of those that it was given. */
const dressed = new WeakMap<EffectModel, SharedLoads<string[], EffectModel>>();

/** For another library's config that names no image: the same effect with these. */
export function holdWithTextures(model: EffectModel, names: string[], signal: AbortSignal): Promise<EffectModel> {
  const compile = (each: string[]): Promise<EffectModel> => model.imported!.withTextures!(each);
  if (!dressed.has(model)) dressed.set(model, new SharedLoads(compile, (each) => each.dispose()));
  return dressed.get(model)!.hold(names, signal, undefined, JSON.stringify(names));
}
