export { compileEffect, loadPreset, parseEffect } from './assets/effects/compile.js';
export type { EffectSpec } from './compiler/json/types.js';
export type { EffectOptions, SceneOptions } from './playback/options/option-types.js';

export { Scene, type SceneEffect } from './playback/scene/scene.js';
export type { StagePoint, StageStats } from './playback/stage.js';
export { NeutrinoError, type ErrorCode } from './support/errors.js';
