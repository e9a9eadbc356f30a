export { Pause, PerspectiveProjection } from './adapters/flat-options.js';
export { Effect, type EffectOptions, type LoadOptions } from './adapters/phaser/effect.js';
export { installPlugin, type PluginOptions } from './adapters/phaser/plugin.js';
export { EffectAsset as EffectModel, type EffectInput } from './adapters/effect-asset.js';
export type { EffectSpec } from './compiler/json/types.js';
export { NeutrinoError, type ErrorCode } from './support/errors.js';
