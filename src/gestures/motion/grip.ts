import { axisOf, directionOf, distance, STILL, turned } from '../detail.js';
import type { Direction, GestureDetail, Point, Settings, Transform } from '../types.js';
import { byAxis, clamp, minus, rangeOf, sizeOf } from './geometry.js';
import type { Limits } from './move-limits.js';
import { glide, type Motion } from './motion.js';
import { motionAfter } from './release.js';
import { snapped } from './snap.js';

/** Whether fingers that may pan have yet to go far enough for that. */
function isBeforePan({ deltaX, deltaY, pointers }: GestureDetail, { gestures, fingers, threshold }: Settings): boolean {
  const mayPan = gestures.includes('pan') && pointers > 0 && (!fingers.length || fingers.includes(pointers));
  return mayPan && Math.hypot(deltaX, deltaY) <= threshold;
}

/** An element in the hand: it turns the gestures from one grab to its release into a transform. */
export class Grip {
  hasMoved = false;
  /** In the element's pixels per millisecond. */
  velocity = STILL;
  /** The gestures under way, each with the scale or rotation that it has had so far. */
  readonly #active = new Map<string, number>();
  readonly #start: Transform;
  #centre = STILL;
  #anchor?: Point;
  /** Until a pan starts: how far it has already gone along with the centre of a pinch. */
  #lead?: Point = STILL;
  #isWheel = false;
  #isCancelled = false;

  /**
   * @param toLocal From client coordinates to those of the transform.
   * @param origin Where the element goes back to if the gesture is cancelled.
   */
  constructor(
    public limits: Limits,
    private toLocal: (point: Point) => Point,
    public transform: Transform,
    readonly origin: Transform,
  ) {
    this.#start = transform;
  }

  get isActive(): boolean {
    return this.#active.size > 0;
  }

  /** A movement on the screen that ends at the fingers' centre. */
  toLocalVector(vector: Point): Point {
    return minus(this.toLocal(this.#centre), this.toLocal(minus(this.#centre, vector)));
  }

  /** Takes new measures, after a scroll. What is being panned stays under the fingers. */
  remap(limits: Limits, toLocal: (point: Point) => Point): void {
    const shift = minus(toLocal(this.#centre), this.toLocal(this.#centre));
    [this.limits, this.toLocal] = [limits, toLocal];
    if (this.#active.has('pan')) this.transform = limits.drag(this.transform, shift, true);
  }

  hasRoom(direction: Direction): boolean {
    const sign = direction === 'left' || direction === 'up' ? -1 : 1;
    const push = this.toLocalVector(byAxis((axis) => (axis === axisOf(direction) ? 100 * sign : 0)));
    const held = this.limits.hold(this.transform);
    return distance(this.limits.drag(held, push, false), held) > 0.5;
  }

  /** Whether that way brings more of the element into the zone, towards one of a list of places, as when a sheet opens. */
  comesIntoView(direction: Direction): boolean {
    const { rules, layout } = this.limits;
    if (!rules.snap || rules.snap.kind !== 'places' || !this.hasRoom(direction)) return false;
    const [axis, side] = [axisOf(direction), direction === 'up' || direction === 'left' ? 1 : 0];
    return (layout.own[axis][side] + this.transform[axis] - layout.zone[axis][side]) * (side ? 1 : -1) > 1;
  }

  /** @param phase What follows the gesture's name in the type of its event. */
  follow(gesture: string, phase: string, detail: GestureDetail, settings: Settings): void {
    const onScreen = (x: number, y: number): Point => turned({ x, y }, -settings.angle);
    if (phase === 'start') this.#active.set(gesture, gesture === 'pinch' ? 1 : 0);
    if (!this.#active.has(gesture)) return;
    this.#centre = detail;
    this.#isWheel = !detail.pointers;
    this.#isCancelled = phase === 'cancel';
    this.hasMoved = true;

    if (phase === 'end' || phase === 'cancel') {
      this.#active.delete(gesture);
      if (gesture === 'pan' && !this.#isWheel)
        this.velocity = this.toLocalVector(onScreen(detail.velocityX, detail.velocityY));
    } else if (phase === 'move') {
      this.#drag(minus(onScreen(detail.moveX, detail.moveY), this.#lead ?? STILL));
      this.#lead = undefined;
    } else if (!phase) {
      if (this.#lead && isBeforePan(detail, settings)) {
        const delta = onScreen(detail.deltaX, detail.deltaY);
        this.#drag(minus(delta, this.#lead));
        this.#lead = delta;
      }
      this.#pinch(gesture, detail);
    }
  }

  /** Where one press of a key takes the element. */
  afterKey(detail: GestureDetail, move: Point): Transform {
    const { limits, transform } = this;
    this.#centre = detail;
    if (!directionOf(move)) {
      const anchor = this.toLocal(detail);
      const pinched = limits.pinch(transform, anchor, detail.scale, detail.rotation * this.#handedness, false);
      return limits.hold(pinched, anchor);
    }
    const step = this.toLocalVector(move);
    if (!limits.rules.snap) return limits.drag(transform, step, false);
    const heading = byAxis((axis) => (axis === axisOf(directionOf(step)) ? step[axis] : 0));
    return snapped(limits, transform, { towards: transform, heading }, true);
  }

  release(isReduced: boolean): Motion {
    const { limits, transform, origin, velocity } = this;
    // A touch that moves nothing only pauses what was on its way to a place.
    const goesBack = this.#isCancelled || (!this.hasMoved && limits.rules.snap);
    if (goesBack) return glide(transform, limits.hold(origin), STILL);
    const release = { velocity, origin, start: this.#start, anchor: this.#anchor, isWheel: this.#isWheel };
    return motionAfter(limits, transform, release, isReduced);
  }

  /** A wheel stretches nothing. It goes on for a second after the hand has left it, and would hold the stretch. */
  #drag(move: Point): void {
    const dragged = this.limits.drag(this.transform, this.toLocalVector(move), !this.#isWheel);
    this.transform = this.#isWheel ? this.#withinOneFlick(dragged) : dragged;
  }

  #pinch(gesture: string, detail: GestureDetail): void {
    const { limits } = this;
    const before = this.#active.get(gesture)!;
    const anchor = (this.#anchor = this.toLocal(detail));
    const [factor, degrees] = gesture === 'pinch' ? [detail.scale / before, 0] : [1, detail.rotation - before];
    this.#active.set(gesture, gesture === 'pinch' ? detail.scale : detail.rotation);
    const pinched = limits.pinch(this.transform, anchor, factor, degrees * this.#handedness, !this.#isWheel);
    this.transform = this.#isWheel ? limits.hold(pinched, anchor) : pinched;
  }

  /** In a mirror, clockwise is the other way. */
  get #handedness(): number {
    const [across, down] = [this.toLocalVector({ x: 1, y: 0 }), this.toLocalVector({ x: 0, y: 1 })];
    return across.x * down.y < across.y * down.x ? -1 : 1;
  }

  #withinOneFlick(transform: Transform): Transform {
    const { rules, layout } = this.limits;
    if (!rules.snap || rules.snap.kind !== 'children') return transform;
    const place = byAxis((axis) => {
      const [from, reach] = [this.origin[axis], sizeOf(layout.zone[axis])];
      return clamp(transform[axis], rangeOf([from - reach, from + reach, this.transform[axis]]));
    });
    return { ...transform, ...place };
  }
}
