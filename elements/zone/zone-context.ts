import type { Rules } from '../../src/gestures/motion/types.js';
import type { TapCounter } from '../../src/gestures/tap-counter.js';
import type {
  Button,
  Direction,
  GestureDetail,
  GestureEventType,
  Point,
  Settings,
  Transform,
} from '../../src/gestures/types.js';

export interface ZoneSettings extends Settings, Omit<Rules, 'pinches'> {
  pointerTypes: readonly string[];
  buttons: readonly Button[];
  /** Selectors, or empty. */
  handle: string;
  ignore: string;
  highlight: string;
  tapWaits: boolean;
  wheel: boolean;
  /** True stands for the first child. */
  moves: string | Element | boolean;
  for: string | Element | Document;
}

/** An event's target and its ancestors, as `composedPath()` gives them. */
export type Path = readonly EventTarget[];

/** What a controller needs of its tag. */
export interface ZoneHost {
  readonly tag: HTMLElement;
  /** Where the moved element is. */
  transform: Transform;
  settings(this: void): ZoneSettings;
  setStates(states: Record<string, unknown>): void;
}

/** What carries a zone's element, as the kinds of input see it. */
export interface ZoneMover {
  /** Takes hold of the element as a gesture may begin. Returns whether that has stopped it in flight. */
  grab(path: Path): boolean;
  /** The fingers have left the trackpad. What snaps sets off at once, and does not wait for the coasting to end. */
  endFlick(velocity: Point): void;
  /** Whether the element can go further that way, as measured when it was grabbed. */
  hasRoom(direction: Direction): boolean;
  /** Whether the element is content behind a window, like a photo or a row of slides, and has no more to show that way. */
  isAtEnd(direction: Direction): boolean;
  /** Whether a finger that goes that way moves the element before it scrolls a list inside. */
  comesFirst(direction: Direction): boolean;
}

/** A zone, as the controllers of its kinds of input see it. */
export interface ZoneContext {
  readonly host: ZoneHost;
  /** What has the gestures: the tag itself, or what its `for` names. */
  readonly element: HTMLElement;
  /** Aborted when the zone turns to another element. */
  readonly signal: AbortSignal;
  readonly taps: TapCounter;
  /** Only while the zone has `moves`. */
  readonly mover?: ZoneMover;
  /** False once the tag or its element has left the page. */
  readonly isLive: boolean;
  /** Whether pointers are down that may yet make a gesture. */
  readonly isTouched: boolean;
  /** A disabled zone has no gestures and no pointer types. */
  settings(this: void): ZoneSettings;
  /** Fires a gesture's event. Returns false if a listener has cancelled it. */
  emit(type: GestureEventType, detail: GestureDetail, path: Path, source: Event): boolean;
  /** Shows what the events since the last call have changed: the custom states, and the moved element. */
  show(): void;
  warn(message: string): void;
}

export const lists = ({ gestures }: Settings, ...any: Settings['gestures']): boolean =>
  any.some((gesture) => gestures.includes(gesture));

export const drags = (settings: Settings): boolean => lists(settings, 'pan', 'swipe');

/** Whether the zone shows a part of what it moves, as a scroller does. */
export const isWindow = ({ moves, bounds, snap }: ZoneSettings): boolean =>
  Boolean(moves && (bounds === 'cover' || (snap && snap.kind === 'children')));

export const pinches = (settings: Settings): boolean => lists(settings, 'pinch', 'rotate');
