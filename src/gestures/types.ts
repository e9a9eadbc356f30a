export const GESTURES = ['tap', 'doubletap', 'press', 'pan', 'swipe', 'pinch', 'rotate', 'tapoutside'] as const;

export type Gesture = (typeof GESTURES)[number];
export type Axis = 'x' | 'y';
export type Direction = 'left' | 'right' | 'up' | 'down';

export type GestureEventType =
  | Exclude<Gesture, 'pan'>
  | 'pressup'
  | 'panmove'
  | `swipe${Direction}`
  | `${'pan' | 'pinch' | 'rotate'}${'start' | 'end' | 'cancel'}`;

/** Distances are CSS pixels, and times milliseconds. */
export interface Settings {
  gestures: readonly Gesture[];
  axis: Axis | '';
  threshold: number;
  pressDelay: number;
  doubletapDelay: number;
  swipeDistance: number;
  swipeVelocity: number;
  /** How far the content is turned, in degrees clockwise. */
  angle: number;
}

export interface Point {
  x: number;
  y: number;
}

/** Where one pointer was, and when. */
export interface Sample extends Point {
  id: number;
  time: number;
}

/** All but `x` and `y` count from where the fingers landed. */
export interface GestureDetail {
  /** `mouse`, `touch`, `pen` or `keyboard`. */
  pointerType: string;
  /** The centre of the fingers, in client coordinates. */
  x: number;
  y: number;
  deltaX: number;
  deltaY: number;
  /** Pixels per millisecond, over the last 100 ms. */
  velocityX: number;
  velocityY: number;
  /** Along the longer of the two deltas; null if both are 0. */
  direction: Direction | null;
  scale: number;
  /** Degrees clockwise. It keeps counting past ±180. */
  rotation: number;
  /** How many fingers are down, with one that is just lifting. */
  pointers: number;
  /** For taps: which one this is in a quick series. Otherwise 0. */
  count: number;
  /** Whether this event closes a gesture that was abandoned. */
  cancelled: boolean;
}
