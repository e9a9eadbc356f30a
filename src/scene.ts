export { compileEffect, loadPreset, parseEffect } from './assets/effects/compile.js';
export type { EffectSpec } from './compiler/json/types.js';
export type { EffectOptions, SceneOptions } from './playback/options/option-types.js';

export { Scene, type SceneEffect } from './playback/scene/scene.js';
export type { StageStats } from './playback/scripted-stage.js';
export type { StagePoint } from './playback/stage.js';
export { NeutrinoError, type ErrorCode } from './support/errors.js';
