import { registerPlugins } from './adapters/pixi/plugins.js';

export { Pause, PerspectiveProjection } from './adapters/flat-options.js';
export { Effect, type EffectOptions } from './adapters/pixi/effect.js';
export { registerPlugins, type Context, type LoadData } from './adapters/pixi/plugins.js';
export { EffectAsset as EffectModel, type EffectInput } from './adapters/effect-asset.js';
export type { EffectSpec } from './compiler/json/types.js';
export { NeutrinoError, type ErrorCode } from './support/errors.js';

registerPlugins();
