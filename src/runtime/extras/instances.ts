import type { EffectModel } from '../sim/model.js';
import { EffectInstance } from './instances/instance.js';

/** Gives a model its `createInstance`. A page whose effects play only on stages never loads this. */
export function withInstances(model: EffectModel): EffectModel {
  const value: EffectModel['createInstance'] = (options = {}) => new EffectInstance(model.shared, options);
  return Object.defineProperty(model, 'createInstance', { value, configurable: true, writable: true });
}
