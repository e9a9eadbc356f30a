export { EffectLoader } from './adapters/three/effect-loader.js';
export { Effect, type EffectEventMap, type EffectOptions } from './adapters/three/effect.js';
export { EffectAsset as EffectModel, type EffectInput } from './adapters/effect-asset.js';
export type { EffectSpec } from './compiler/json/types.js';
export { NeutrinoError, type ErrorCode } from './support/errors.js';
