import { optionNames } from '../playback/options/option-table.js';
import type { EffectOptions } from '../playback/options/option-types.js';
import { checkPosition, type Position } from '../playback/options/values.js';
import type { Numbers } from '../support/quantities.js';

/** `[x, y]`, `[x, y, z]`, or anything with `x` and `y`, such as one of the host's objects. */
export type Point = ArrayLike<number> | { readonly x: number; readonly y: number; readonly z?: number };

export interface Box {
  readonly x?: number;
  readonly y?: number;
  readonly width: number;
  readonly height: number;
}

/** The options that are also properties of an effect. */
export interface PlayOptions<Node> extends Pick<
  EffectOptions,
  | 'seed'
  | 'timeScale'
  | 'paused'
  | 'generatorsPaused'
  | 'loop'
  | 'repeat'
  | 'duration'
  | 'properties'
  | 'source'
  | 'obstacles'
> {
  /** With it, the effect shows nothing but its bursts. */
  trigger?: boolean | undefined;
  /** The ancestor in whose space particles stay behind. By default the parent. With the effect itself, they move along. */
  baseParent?: Node | null | undefined;
  /** What the effect takes for its stage: presets fit it, and weather fills it. */
  area?: Box | null | undefined;
  /** Where particles with a `target` fly to, in the space of `baseParent`. An object is followed as it moves. */
  target?: Point | null | undefined;
  /** Where the pointer is, in the same space. None while it is away. */
  pointer?: Point | null | undefined;
  pointerDown?: boolean | undefined;
}

/** The options that set the host's own transform. */
export interface PlaceOptions {
  position?: Point | undefined;
  /** In radians, about z. */
  rotation?: number | undefined;
  scale?: number | Point | undefined;
}

/** The options that a game reads in each frame, where the effect reads the others when they change. */
export const LIVE_OPTIONS = ['baseParent', 'area', 'target', 'pointer', 'pointerDown'];

/** The names of `PlayOptions`. */
export const NODE_PROPERTIES = [...new Set([...optionNames('playing'), ...LIVE_OPTIONS])];

/** Numbers are read as they are, since this runs in every frame. All else is read as a tag would, or throws. */
export function toPosition(name: string, given: Point | Numbers, isUpward: boolean = false): Position {
  const parts = Object(given) as Record<string, unknown>;
  const [x, y, z = 0] = 'x' in parts ? [parts.x, parts.y, parts.z] : [parts[0], parts[1], parts[2]];
  const isPlain = Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z);
  const position = isPlain ? ([x, y, z, 0, 0] as Position) : checkPosition(name, given);
  if (!isUpward) return position;
  return [position[0], position[4] ? position[1] : -position[1], -position[2], position[3], position[4]];
}
