import { describe, distance, STILL, turned } from './detail.js';
import type { TapCounter } from './tap-counter.js';
import { Tracker } from './tracker.js';
import {
  GESTURES,
  type Button,
  type Direction,
  type Gesture,
  type GestureDetail,
  type GestureEventType,
  type Point,
  type Settings,
} from './types.js';

/** What a stroke needs of its zone. */
export interface Zone {
  /** Read afresh at each use, so that changes apply at once. */
  settings(): Settings;
  readonly taps: TapCounter;
  contains(point: Point): boolean;
  /** False where the browser would not click. It is asked only as a stroke that could be a tap lifts. */
  mayTap(): boolean;
  /** False on a disabled control, and once the target has scrolled away. It is asked only as a press is due. */
  mayPress(): boolean;
  /** False while the fingers move in a way that is left to the browser. */
  mayPan(): boolean;
  /** Whether what it moves has come to its end, for a drag that has gone this way on the screen. */
  isAtEnd(direction: Direction): boolean;
  /** False if the stroke has selected text. */
  maySwipe(): boolean;
  emit(type: GestureEventType, detail: GestureDetail): void;
  /** Called after each input to the stroke. */
  update(): void;
}

/** `up` comes while the lifting finger still counts. `time` comes before each move or lift, and from a timer. */
export type Phase = 'time' | 'move' | 'up';

/** A gesture with no status is still possible. */
type Status = 'active' | 'done' | 'failed';

/** All that happens in one zone from the first finger's landing to the last one's lifting. */
export class Stroke {
  readonly tracker: Tracker;
  readonly status: Partial<Record<Gesture, Status>> = {};
  /** The strokes that share a finger with this one, itself included; and those of them in zones within its own. */
  readonly neighbours = new Set<Stroke>([this]);
  readonly inner = new Set<Stroke>();
  /** Gestures that this stroke may not become. */
  readonly barred: Gesture[] = [];
  /** The most fingers that have been down at once. */
  mostFingers = 0;
  /** Whether the fingers have ever been beyond the threshold. */
  hasMoved = false;
  /** Whether the fingers stayed within the threshold for as long as a press takes. */
  hasRested = false;
  /** Whether its landing stopped something that was in motion, which is no tap. */
  isCatch = false;
  isOver = false;
  /** Its place in a series of taps, once it has turned out to be one. */
  tapCount = 0;
  /** The tracker's measures when the fingers of the current pinch and turn had landed. */
  readonly base = { scale: 1, rotation: 0, delta: STILL };
  /** By gesture, the delta up to which its movement has been reported. */
  readonly reported: Record<string, Point | undefined> = {};

  constructor(
    readonly zone: Zone,
    readonly pointerType: string,
    readonly start: number,
    readonly button: Button,
  ) {
    this.tracker = new Tracker(start);
  }

  get fingers(): number {
    return this.tracker.pointers.size;
  }

  /** A finger in another zone counts as a second one only where the two could make a gesture together. */
  get isSingle(): boolean {
    return !this.anyNeighbour(
      (other) => other.mostFingers > 1 && (other === this || other.wants('pinch', 'rotate') || other.isTeam),
    );
  }

  /** Whether several fingers are down, none has lifted, and the zone asks for that many. */
  get isTeam(): boolean {
    const { fingers } = this;
    return fingers > 1 && fingers === this.mostFingers && this.zone.settings().fingers.includes(fingers);
  }

  /** Whether a finger or pen has yet to rest before it may drag. A mouse cannot scroll by dragging, so it need not. */
  get awaitsPress(): boolean {
    return Boolean(this.zone.settings().panAfter) && this.pointerType !== 'mouse' && !this.hasRested;
  }

  /** In pixels since the last finger landed or lifted: how far the fingers have gone together, apart and round. */
  get travel(): { slide: number; spread: number; turn: number } {
    const { delta, scale, rotation, span } = this.tracker;
    return {
      slide: distance(delta, this.base.delta),
      spread: Math.abs(span - (span * this.base.scale) / scale),
      turn: (Math.abs(rotation - this.base.rotation) * span * Math.PI) / 180,
    };
  }

  /** Whether the zone drags and taps with this many fingers. A mouse or pen is always right. */
  takes(count: number): boolean {
    const { fingers } = this.zone.settings();
    return count > 0 && (this.pointerType !== 'touch' || !fingers.length || fingers.includes(count));
  }

  /** Whether the finger is still on the zone, as on a button. Where nothing drags, it may slide off and back. */
  get isHeld(): boolean {
    if (this.isOver || !this.isSingle || this.anyNeighbour((other) => other.has('pan', 'swipe'))) return false;
    if (!this.hasMoved) return true;
    return !this.anyNeighbour((other) => other.wants('pan', 'swipe')) && this.zone.contains(this.tracker.centre);
  }

  get detail(): GestureDetail {
    const { centre, delta, velocity, scale, rotation } = this.tracker;
    const moved = describe(this.pointerType, centre, this.zone.settings().angle, delta, velocity);
    return { ...moved, button: this.button, scale, rotation, pointers: this.fingers, count: this.tapCount };
  }

  anyNeighbour(test: (stroke: Stroke) => boolean): boolean {
    return [...this.neighbours].some(test);
  }

  wants(...gestures: Gesture[]): boolean {
    return gestures.some((each) => this.zone.settings().gestures.includes(each) && !this.barred.includes(each));
  }

  /** Whether the stroke has recognised any of these gestures. */
  has(...gestures: Gesture[]): boolean {
    return gestures.some((gesture) => this.status[gesture] && this.status[gesture] !== 'failed');
  }

  isActive(gesture: Gesture): boolean {
    return this.status[gesture] === 'active';
  }

  isPossible(gesture: Gesture): boolean {
    return !this.isOver && !this.status[gesture] && this.wants(gesture);
  }

  /** Takes a gesture unless another zone has it. Recognisers run from the inside out, so the innermost comes first. */
  claim(gesture: Gesture, status: Status): boolean {
    if (!this.isPossible(gesture) || this.anyNeighbour((other) => other.has(gesture))) return false;
    this.status[gesture] = status;
    return true;
  }

  /** Whether a zone within, with a longer threshold or delay, may yet want the gesture. */
  mustWaitFor(gesture: Gesture): boolean {
    return [...this.inner].some((other) => other.isPossible(gesture) && !other.hasMoved);
  }

  emit(type: GestureEventType, cancelled: boolean = false): void {
    const [gesture] = /^(pan|pinch|rotate|press)|.*/.exec(type)!;
    const from = this.reported[gesture] ?? STILL;
    const to = (this.reported[gesture] = type.endsWith('start') ? from : this.tracker.delta);
    const move = turned({ x: to.x - from.x, y: to.y - from.y }, this.zone.settings().angle);
    const detail = { ...this.detail, moveX: move.x, moveY: move.y, cancelled };
    if (gesture === 'pinch' || gesture === 'rotate') {
      detail.scale /= this.base.scale;
      detail.rotation -= this.base.rotation;
    }
    this.zone.emit(type, detail);
  }

  /** The only way out of `active`, so that every start gets exactly one finish. */
  finish(gesture: Gesture, cancelled: boolean = false): void {
    if (!this.isActive(gesture)) return;
    // Fingers that land again may pinch and turn again.
    this.status[gesture] = gesture === 'pinch' || gesture === 'rotate' ? undefined : 'done';
    const type = gesture === 'press' ? 'pressup' : `${gesture}${cancelled ? 'cancel' : 'end'}`;
    this.emit(type as GestureEventType, cancelled);
  }

  /** Cancels the gestures that its zone no longer wants. */
  review(): void {
    for (const gesture of GESTURES) if (this.isOver || !this.wants(gesture)) this.finish(gesture, true);
    this.zone.update();
  }

  /** Cancels what is under way, and recognises nothing more. */
  close(): void {
    this.isOver = true;
    this.review();
  }
}
