// What an effect needs of its surroundings. The elements and `Scene` each supply it in their own way.
import type { Area } from '../render/camera.js';
import type { Renderer } from '../render/renderer.js';
import type { Needs } from '../runtime/sim/model.js';
import type { SourcePicture } from '../runtime/extras/source/pixels.js';
import type { PropertyHost } from './properties/exposed-properties.js';
import type { Position } from './options/values.js';

/** A stage, as its effects see it. */
export interface EffectStage {
  /** What percentages refer to. */
  readonly area: Area;
  /** Whether it keeps still for a user who asks for less motion. */
  readonly isStill: boolean;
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
  /** The last one. */
  readonly click?: Click;
  readonly target?: ArrayLike<number>;
  /** The middle of its source, which the effect stands on, and the source's pixels. Each is a new object when it changes. */
  readonly centre?: Position;
  readonly picture?: SourcePicture;
  /** Whether it needs the pixels of a source that has none yet. */
  readonly awaitsSource: boolean;
  /** Starts to supply what an effect needs. The effect counts as loading until this settles. */
  prepare(needs: Needs): Promise<void> | void;
  /** Brings the rest up to date. It is called in every frame. */
  update(): void;
  /** The effect is about to start anew, so a source that changes without notice is read again. */
  refresh(): void;
}

/** The owner of one effect. */
export interface EffectHost extends PropertyHost {
  /** Where `progress`, `load`, `error`, `arrive`, `ended` and `drained` are fired. */
  readonly events: EventTarget;
  readonly stage?: EffectStage;
  readonly followTarget?: FollowTarget;
  readonly surroundings: Surroundings;
  /** What addresses are relative to. */
  readonly baseUrl?: string;
  /** False for a moment while it is being moved, and for good once it is removed. */
  readonly isAttached: boolean;
  /** Applies changes of its properties that are still queued. */
  flush(): void;
  /** It has begun to load, has failed, has ended, or is no longer so. */
  stateChanged?(): void;
}
