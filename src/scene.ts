export { compileEffect, loadPreset, parseEffect } from './assets/effects/compile.js';
export type { EffectSpec } from './compiler/json/types.js';
export type { EffectOptions, SceneOptions } from './playback/options/options.js';
export type { SceneEffect } from './playback/scene/scene-effect.js';
export { Scene } from './playback/scene/scene.js';
export type { StagePoint, StageStats } from './playback/stage.js';
export { NeutrinoError, type ErrorCode } from './support/errors.js';
