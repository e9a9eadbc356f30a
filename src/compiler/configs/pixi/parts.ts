// What both forms of a Pixi config come to. Angles are Pixi's: degrees clockwise from the right.
import type { EmitterSpec } from '../../json/normal-types.js';
import type { Curve } from './curves.js';

export type Span = [min: number, max: number];

/** A curve, and the range of the factor that each particle draws for it. */
export interface Scaled {
  curve: Curve<number>;
  factor: Span;
}

export interface Movement {
  speed: Scaled;
  acceleration?: { gravity: [number, number]; maxSpeed: number; rotates: boolean };
  /** The path, as a value of our `weave`. */
  path?: string | number;
}

export interface Area {
  shape?: EmitterSpec['shape'];
  middle: [x: number, y: number];
  /** Whether particles head away from the middle. */
  isOutward?: boolean;
}

export interface Parts {
  alpha?: Curve<number>;
  colour?: Curve<string>;
  scale?: Scaled;
  movement?: Movement;
  rotation?: Span;
  spin?: { speed: Span; acceleration: number };
  /** The sprite's angle, if that is not its heading. */
  fixedRotation?: number;
  blend?: EmitterSpec['blend'];
  texture?: EmitterSpec['texture'];
  area?: Area;
  burst?: { start: number; spacing: number; distance: number };
}
