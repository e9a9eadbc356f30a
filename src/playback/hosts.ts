// What an effect needs of its surroundings. A page, a `Scene` and a game each supply it in their own way.
import type { LoadedEffect, LoadRequest, Source } from '../assets/effects/effect-source.js';
import type { Obstacle } from '../plan/obstacle.js';
import type { Summary } from '../plan/plan.js';
import type { Area } from '../render/camera.js';
import type { Renderer } from '../render/renderer.js';
import type { SourcePixels } from '../runtime/extras/source/pixels.js';
import type { EffectSettings } from './options/option-table.js';
import type { EffectOptions } from './options/option-types.js';
import type { Rules } from './options/settings.js';
import type { Position } from './options/values.js';
import type { PropertyHost, PropertyReader } from './properties/property-reader.js';

/** A stage, as its effects see it. */
export interface EffectStage {
  /** The area that percentages refer to. */
  readonly area: Area;
  /** Whether it keeps still for a user who asks for less motion. */
  readonly isStill: boolean;
  /** Whether its clock would run, but stands because nobody can see it. */
  readonly isUnwatched?: boolean;
  /** Whether only scripts move its time. */
  readonly isStepped?: boolean;
  /** Brings `area` up to date. */
  measure(): void;
  /** The renderer in use, once that is settled. */
  whenRendererReady(): Promise<Pick<Renderer, 'families' | 'accepts' | 'prepare'> | undefined>;
  /** Asks for a frame. */
  wake(): void;
  /** An effect has come or gone, or its loading has moved on. */
  effectsChanged(): void;
}

/** Something that an effect stays on, such as the pointer. */
export interface FollowTarget {
  /** Whether it can move without any event. */
  readonly needsFrames: boolean;
  /** Whether it has just appeared, so that going there should leave no trail. */
  hasJumped: boolean;
  /** Where it is now, if it is anywhere. */
  position(): Position | undefined;
}

export interface Click {
  readonly position: ArrayLike<number>;
  /** How many there have been, with this one. */
  readonly number: number;
}

/** What an effect sees around it, in the stage's coordinates. */
export interface Surroundings {
  /** None while it is away. */
  readonly pointer?: ArrayLike<number>;
  readonly isPointerDown: boolean;
  /** The latest click. */
  readonly click?: Click;
  readonly target?: ArrayLike<number>;
  /** The middle of its source, which the effect stands on, and the source's pixels. Each is a new object when it changes. */
  readonly centre?: Position;
  readonly pixels?: SourcePixels;
  /** Each keeps its index. The list is a new object when anything in it changes. */
  readonly obstacles?: readonly (Obstacle | undefined)[];
  /** Whether it needs the pixels of a source that has none yet. */
  readonly awaitsSource: boolean;
  /** Starts to supply what an effect needs. The effect counts as loading until this settles. */
  prepare(model: Summary): Promise<void> | void;
  /** Brings the rest up to date. It is called in every frame. */
  update?(): void;
  /** The effect is about to start anew, so a source that changes without notice is read again. A promise tells that this takes a while. */
  refresh?(): Promise<void> | undefined;
}

/** The owner of one effect: a tag, a call of `play()`, a `Scene`, or an object in a game. */
export interface EffectHost<Settings extends EffectSettings = EffectSettings> extends PropertyHost {
  /** As the user gave them. The effect reads them in the first `flush` after an `invalidate`. */
  readonly options: object & Pick<EffectOptions, 'properties'>;
  readonly rules: Rules<Settings>;
  /** A host that is given no properties need not have the code to read them. */
  readonly Reader?: typeof PropertyReader;
  /** Where `progress`, `load`, `error`, `arrive`, `ended` and `drained` are fired. By default at the effect. */
  readonly events?: EventTarget;
  readonly stage?: EffectStage;
  readonly followTarget?: FollowTarget;
  readonly surroundings: Surroundings;
  /** The address that others are relative to. */
  readonly baseUrl?: string;
  /** True while a tag is out of its document, from where it may come back at once. */
  readonly isDetached?: boolean;
  /** The effect and the textures that the options name. */
  chooseSource(): Source | undefined;
  load(source: Source, request: LoadRequest): Promise<LoadedEffect>;
  warnOfBadValue(name: string, text: string, problem: string): void;
  /** Called first in each `flush`, for changes that have yet to reach the options. */
  beforeFlush?(): void;
  /** Called in each `flush` once the settings are read. It may change them, and returns whether it has. */
  adjust?(hasNewOptions: boolean): boolean;
  /** The effect has begun to load, has failed, has ended, or is no longer so. */
  stateChanged?(): void;
  /** The effect has been removed for good. */
  removed?(): void;
}
