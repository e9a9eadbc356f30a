// The options of `Scene` and of its effects. They are the properties of the two elements, and take the same values.
import type { SourceOptions } from '../../assets/effects/effect-source.js';
import type { PresetName } from '../../presets/index.js';
import type { CameraSetting } from '../../render/camera.js';
import type { RendererName } from '../../render/renderer.js';
import type { GivenObstacles } from '../../runtime/extras/obstacles/parse.js';
import type { SourcePixels } from '../../runtime/extras/source/pixels.js';
import type { NeutrinoError } from '../../support/errors.js';
import type { Numbers } from '../../support/quantities.js';
import type { PropertyValues } from '../properties/property-reader.js';

/** Pixels, or whatever a canvas can draw. */
export type SceneSource = SourcePixels | CanvasImageSource;

export interface EffectOptions extends SourceOptions {
  preset?: PresetName | null | undefined;
  /** `x y [z]` from the top left. `x` and `y` may be percentages. By default the middle. */
  position?: Numbers | null | undefined;
  /** Degrees clockwise, `x y z degrees`, or a quaternion. */
  rotation?: Numbers | null | undefined;
  scale?: Numbers | null | undefined;
  /** A whole number that makes the effect repeat. */
  seed?: number | string | null | undefined;
  timeScale?: number | string | null | undefined;
  paused?: boolean | undefined;
  generatorsPaused?: boolean | undefined;
  loop?: boolean | undefined;
  /** How many times the effect plays. */
  repeat?: number | string | null | undefined;
  /** Seconds for which it emits. `auto` gives 3 to emitters that have no end of their own. With it, the effect starts empty. */
  duration?: number | string | null | undefined;
  /** Where particles with a `target` fly to, as a `position`. */
  target?: Numbers | null | undefined;
  /** The picture that particles of a `source` shape lie on. Its middle is at `position`. */
  source?: SceneSource | null | undefined;
  /** Solid rectangles, each `{ x, y, width, height, radius }`. They are followed as they change. */
  obstacles?: GivenObstacles | null | undefined;
  hidden?: boolean | undefined;
  /** With it, the effect shows nothing but its bursts. */
  trigger?: boolean | string | readonly string[] | null | undefined;
  /** Values for the exposed properties, as in `{ intensity: 2, color: 'gold' }`. */
  properties?: PropertyValues | null | undefined;
}

export interface SceneOptions {
  /** It cannot change later, since a canvas keeps its first context. */
  renderer?: 'auto' | RendererName | undefined;
  camera?: CameraSetting | undefined;
  fov?: number | string | undefined;
  viewbox?: Numbers | null | undefined;
  timeScale?: number | string | undefined;
  /** Canvas pixels per unit of `position`, 1 by default. */
  pixelRatio?: number | string | undefined;
  /** The most that `pixelRatio` counts as. */
  maxPixelRatio?: number | string | null | undefined;
  /** The CSS colour behind the canvas, for blending with it. Black by default. */
  backdrop?: string | undefined;
  /** Where the pointer is, as a `position`. None while it is away. */
  pointer?: Numbers | null | undefined;
  pointerDown?: boolean | undefined;
  noiseSrc?: string | URL | null | undefined;
  /** What addresses are relative to, by default the page or the worker's script. */
  base?: string | URL | undefined;
}

interface SceneEvents {
  progress: ProgressEvent;
  load: Event;
  error: Omit<ErrorEvent, 'error'> & { readonly error: NeutrinoError };
  arrive: Event & { readonly detail: { readonly count: number } };
  ended: Event;
  drained: Event;
}

export type Listening<Type extends keyof SceneEvents> = Record<
  'addEventListener' | 'removeEventListener',
  <Each extends Type>(
    type: Each,
    listener: (event: SceneEvents[Each]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ) => void
>;

/** An `EventTarget` whose type knows its events, and has the options as properties. `defineOptions` makes those. */
export const WithOptions = EventTarget as new <Options, Type extends keyof SceneEvents>() => Listening<Type> &
  EventTarget &
  Options;
