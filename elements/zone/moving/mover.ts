import { distance, turned, UNMOVED } from '../../../src/gestures/detail.js';
import { byAxis } from '../../../src/gestures/motion/geometry.js';
import { Grip } from '../../../src/gestures/motion/grip.js';
import { fixedLimits, Limits } from '../../../src/gestures/motion/move-limits.js';
import { samePlaceIn, snappedToNearest } from '../../../src/gestures/motion/snap.js';
import type { Rules } from '../../../src/gestures/motion/types.js';
import type { Direction, GestureDetail, GestureEventType, Point, Transform } from '../../../src/gestures/types.js';
import { isWindow, type Path, type ZoneContext, type ZoneMover } from '../zone-context.js';
import { doAlone, type LayoutWork } from './layout-work.js';
import { measure, shownChildrenOf } from './measure.js';
import { MoveWatcher } from './move-watcher.js';
import { candidatesFor, isSame, MovedElement, pickFrom } from './moved-element.js';
import { Placement } from './placement.js';

/** Nearer to its end than this, in pixels and as a share of its scale, an element looks at rest and a touch is a tap. */
const NEARLY_THERE = { place: 4, scale: 0.02 };

/** Carries the element that `moves` names along with a zone's gestures, and brings it to rest. */
export class Mover implements ZoneMover {
  /** From a grab until its release. */
  #grip?: Grip;
  #stopWatchingScroll?: () => void;
  /** Whether a script has put the element where it is, so that `snap` leaves it there. */
  #isPlaced: boolean;
  /** The limits as they were last measured, and whether the layout has changed under a finger since. */
  #limits?: Limits;
  #isStale = false;
  readonly #placement: Placement;
  readonly #watcher: MoveWatcher;

  constructor(private readonly zone: ZoneContext) {
    this.#isPlaced = !isSame(zone.host.transform, UNMOVED);
    this.#placement = new Placement(zone, () => Boolean(this.#grip));
    this.#watcher = new MoveWatcher(zone, {
      replaced: () => this.#adopt(),
      resized: () => this.#refit(),
      wiped: (element) => this.#restore(element),
      focused: (child) => this.#reveal(child),
    });
  }

  /** Follows a change of settings, or the zone's removal. */
  review(): void {
    if (this.zone.isLive && this.zone.settings().moves) return this.#adopt();
    const goal = this.#grip?.origin ?? this.#placement.goal;
    this.#letGo();
    this.#watcher.stop();
    this.#placement.jumpTo(goal);
  }

  grab(path: Path): boolean {
    const element = !this.#grip && pickFrom(this.#candidates, path);
    if (!element) return false;
    this.#take(element);
    const { now, goal } = this.#placement;
    const { limits, toLocal } = doAlone(this.#measure());
    // What coasts freely is caught where it is. What snaps was on its way to a place.
    this.#grip = new Grip(limits, toLocal, now, limits.rules.snap ? goal : limits.hold(now));
    this.#stopWatchingScroll = this.#watcher.watchScrolling(element, () => this.#followScroll());
    this.#placement.stop();
    return distance(now, goal) > NEARLY_THERE.place || Math.abs(goal.scale / now.scale - 1) > NEARLY_THERE.scale;
  }

  /** Hears each of the zone's gestures. `show()` must follow. */
  follow(type: GestureEventType, detail: GestureDetail, path: Path): void {
    const [, gesture, phase] = /^(pan|pinch|rotate)(.*)/.exec(type) ?? [];
    if (!gesture) return;
    if (detail.pointerType === 'keyboard') return /^(move)?$/.test(phase) ? this.#step(detail, path) : undefined;
    if (phase === 'start') this.grab(path);
    this.#grip?.follow(gesture, phase, detail, this.zone.settings());
  }

  /** Writes what the gestures have changed, and lets go once they are over. */
  show(): void {
    const grip = this.#grip;
    if (!grip) return;
    this.#placement.write(grip.transform);
    if (grip === this.#grip && !grip.isActive && !this.zone.isTouched) this.#release(grip);
  }

  endFlick(velocity: Point): void {
    const grip = this.#grip;
    if (!grip?.limits.rules.snap) return;
    grip.velocity = grip.toLocalVector(velocity);
    this.#release(grip);
  }

  /** Returns false if there is nothing to move. */
  moveTo(parts: Partial<Transform>, glides: boolean): boolean {
    const [placement, grip] = [this.#placement, this.#grip];
    if (!placement.moved?.element.isConnected || !this.zone.isLive) return false;
    const wanted = { ...(glides ? placement.goal : placement.now), ...parts };
    // A framework that hands a whole transform back must not stop the motion that it came from.
    if (!glides && 'rotation' in parts && placement.isEcho(wanted)) return true;
    const limits = grip?.limits ?? doAlone(this.#findLimits());
    const held = limits.hold(wanted);
    this.#isPlaced = !glides;
    if (grip) placement.write((grip.transform = held));
    else if (glides) placement.glideTo(snappedToNearest(limits, held));
    else placement.jumpTo(held);
    return true;
  }

  hasRoom(direction: Direction): boolean {
    return this.#grip?.hasRoom(direction) ?? false;
  }

  isAtEnd(direction: Direction): boolean {
    return Boolean(this.#grip) && isWindow(this.zone.settings()) && !this.hasRoom(direction);
  }

  comesFirst(direction: Direction): boolean {
    return this.#grip?.comesIntoView(direction) ?? false;
  }

  get #candidates(): HTMLElement[] {
    return candidatesFor(this.zone.element, this.zone.settings().moves);
  }

  /** An element that a page renders anew takes over from the old one, unless it is one of several. */
  #adopt(): void {
    const [placement, candidates] = [this.#placement, this.#candidates];
    const before = placement.moved?.element;
    const element = candidates.find((each) => each === before) ?? candidates.at(0);
    if (element && element !== before) {
      if (before && candidates.length > 1) return this.#take(element);
      placement.moved = MovedElement.of(element);
      if (!isSame(placement.moved.transform, placement.now)) placement.moved.write(placement.now);
    }
    this.#watcher.watch(element);
  }

  /** Turns to another of several elements. */
  #take(element: HTMLElement): void {
    const placement = this.#placement;
    if (element === placement.moved?.element) return;
    this.#letGo();
    this.#limits = undefined;
    placement.jumpTo(placement.goal);
    placement.moved = MovedElement.of(element);
    this.zone.host.transform = placement.moved.transform;
    this.#watcher.watch(element);
  }

  get #rules(): Rules {
    const settings = this.zone.settings();
    return { ...settings, pinches: settings.gestures.includes('pinch') };
  }

  *#measure(): LayoutWork<{ limits: Limits; toLocal: (point: Point) => Point }> {
    const { element, settings } = this.zone;
    const moved = this.#placement.moved!;
    const { layout, toLocal } = yield* measure(moved.element, element, moved.readBase(), isWindow(settings()));
    this.#limits = new Limits(this.#rules, layout);
    return { limits: this.#limits, toLocal };
  }

  /** Measures only if the limits depend on the layout. */
  *#findLimits(): LayoutWork<Limits> {
    const fixed = fixedLimits(this.#rules);
    if (!fixed) return (yield* this.#measure()).limits;
    this.#placement.moved!.readBase();
    yield;
    return (this.#limits = fixed);
  }

  /** Keeps the element within limits that have changed, and at the same one of its places. */
  *#refit(): LayoutWork {
    const [placement, before] = [this.#placement, this.#limits];
    this.#isStale = Boolean(this.#grip);
    if (this.#isStale || !placement.moved?.element.getClientRects().length) return;
    const limits = yield* this.#findLimits();
    const { goal } = placement;
    const held = limits.hold(before ? samePlaceIn(limits, before, goal) : goal);
    const end = this.#isPlaced ? held : snappedToNearest(limits, held);
    if (isSame(end, goal)) return;
    if (placement.isInFlight) placement.glideTo(end);
    else placement.jumpTo(end);
  }

  #restore(element: HTMLElement): void {
    const moved = MovedElement.of(element);
    if (this.#candidates.includes(element)) moved.write(moved.transform);
  }

  /** A wheel or a script may scroll the page under a drag. Only then is anything measured in the midst of one. */
  #followScroll(): void {
    if (!this.zone.isTouched) return;
    const { limits, toLocal } = doAlone(this.#measure());
    this.#grip?.remap(limits, toLocal);
    this.show();
  }

  /** Brings a child into view that the keyboard has reached. */
  #reveal(child: HTMLElement): void {
    const { moved, now } = this.#placement;
    const start = doAlone(this.#measure()).limits.layout.children[shownChildrenOf(moved!.element).indexOf(child)];
    const place = start && byAxis((axis) => -start[axis] * now.scale);
    if (place) this.moveTo(place, true);
  }

  /** A key takes the element one step on from where it is heading. */
  #step(detail: GestureDetail, path: Path): void {
    const placement = this.#placement;
    const element = pickFrom(this.#candidates, path) ?? placement.moved?.element;
    if (!element?.isConnected || this.#grip) return;
    this.#take(element);
    const { limits, toLocal } = doAlone(this.#measure());
    const move = turned({ x: detail.moveX, y: detail.moveY }, -this.zone.settings().angle);
    this.#isPlaced = false;
    placement.glideTo(new Grip(limits, toLocal, placement.goal, placement.goal).afterKey(detail, move));
  }

  #letGo(): void {
    this.#grip = undefined;
    this.#stopWatchingScroll?.();
  }

  #release(grip: Grip): void {
    const placement = this.#placement;
    this.#letGo();
    if (grip.hasMoved) this.#isPlaced = false;
    // A mere touch leaves the element where a script has put it.
    if (this.#isPlaced) placement.jumpTo(placement.now);
    else placement.play(grip.release(placement.isReduced));
    if (this.#isStale) doAlone(this.#refit());
  }
}
