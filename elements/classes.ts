// All that the main entry exports, with no tag registered.
export { compileEffect, loadPreset, parseEffect } from '../src/assets/effects/lazy-compile.js';
export { NeutrinoError, type ErrorCode } from '../src/support/errors.js';
export type { EffectSpec } from '../src/compiler/json/types.js';
export type { Direction, GestureDetail, GestureEventType, Transform } from '../src/gestures/types.js';
export type { PresetName } from '../src/presets/index.js';
export type { StageStats } from '../src/playback/scripted-stage.js';
export type { StagePoint } from '../src/playback/stage.js';
export type { EffectModel } from '../src/runtime/sim/model.js';
export type { NeutrinoErrorEvent, NeutrinoEventMap } from './event-types.js';
export { GestureZone } from './gesture-zone.js';
export { delegate } from './zone/delegate.js';
export { GestureEvent, type GestureEventMap } from './zone/gesture-event.js';
export { NeutrinoEffect } from './neutrino-effect.js';
export { NeutrinoStage } from './neutrino-stage.js';
export type { Playable, PlayOptions } from '../src/page/play/options.js';
export { play, preload } from '../src/page/play/play.js';
