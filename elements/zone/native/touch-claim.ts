import { allows, axisOf, directionOf } from '../../../src/gestures/detail.js';
import type { Stroke } from '../../../src/gestures/stroke.js';
import type { Direction } from '../../../src/gestures/types.js';
import { rectOf, styleOf } from './native-behaviour.js';
import { isElement } from '../paths.js';
import { allowsScrolling, DIRECTIONS, isScroller, isZoomed, roomIn, roomInZoom } from './scrolling.js';
import type { Path, ZoneContext } from '../zone-context.js';
import type { ZoneStyle } from './zone-style.js';

/** Pixels. No browser waits longer than this before it takes a finger to scroll. */
const SLOP = 20;
/** Pixels. Safari reports smaller moves than this too, and may not click once one has been cancelled. */
const WAVER = 5;

/**
 * Settles whether the fingers of one stroke are the zone's or the browser's. `touch-action` alone cannot: it does not
 * reach into a scroller, and knows nothing of a list's end, a handle or a press. All is measured as the first one lands.
 */
export class TouchClaim {
  /** The ways in which a finger scrolls something. */
  readonly #scrolling = new Set<Direction>();
  /** Whether `touch-action` holds the browser back, unless there is a scroller that a closed shadow root hides. */
  #isGuarded: boolean;
  #mayHideScroller: boolean;
  readonly #mayZoom: boolean;
  readonly #isZoomed: boolean;
  /** Once the zone has the fingers, it keeps them whichever way they turn. */
  #isKept = false;
  /** How far the finger had gone at the touch event before this one. */
  #farthest = 0;

  constructor(
    private readonly zone: ZoneContext,
    private readonly stroke: Stroke,
    style: ZoneStyle,
    path: Path,
    pointerId: number,
  ) {
    const { element, settings, mover } = zone;
    const own = style.touchAction;
    this.#isGuarded = !style.isLoose && !style.isBoxless;
    // A finger is captured by what it lands on. If that is not the target, it is in the target's closed shadow root.
    this.#mayHideScroller = !(path[0] as Element).hasPointerCapture(pointerId);
    this.#mayZoom = /auto|manipulation|zoom/.test(own);
    this.#isZoomed = this.#mayZoom && isZoomed(element);

    let allowed = DIRECTIONS;
    let isInside = true;
    for (const each of path.filter(isElement)) {
      // A zone that scrolls leaves to that what its own gestures would take.
      const touchAction = styleOf(each).touchAction;
      allowed = allowed.filter((way) => allowsScrolling(touchAction, way));
      const scrolls = isScroller(each);
      // A component may show the target through a slot in such a root.
      this.#mayHideScroller ||=
        isInside && !each.shadowRoot && each.localName.includes('-') && each.matches(':defined');
      if (isInside && scrolls) {
        this.#isGuarded = false;
        for (const way of roomIn(each)) if (allowed.includes(way) && !mover?.comesFirst(way)) this.#scrolling.add(way);
      }
      if (each === element) {
        isInside = false;
        const hidden = this.#isZoomed && !settings().handle ? roomInZoom(element, rectOf(element)) : [];
        allowed = allowed.filter((way) => allowsScrolling(own, way) || hidden.includes(way));
      }
      if (scrolls && !isInside) break;
    }
    for (const way of allowed) this.#scrolling.add(way);
  }

  /** Whether the fingers, as they have moved so far, drag for the zone. */
  get isDrag(): boolean {
    const { stroke } = this;
    if (this.#isKept) return true;
    if (stroke.fingers === 1) return (stroke.hasRested && this.#presses) || !this.#scrolling.has(this.#way);
    if (stroke.wants('pinch', 'rotate') || !this.#mayZoom) return true;
    // Two fingers that spread zoom the page, and on a zoomed one they move about.
    const { slide, spread } = stroke.travel;
    return slide > spread && (stroke.isTeam || !this.#isZoomed);
  }

  /** @param strangers Whether a finger that no zone follows is moving too, so that the two may zoom the page. */
  keeps(strangers: boolean): boolean {
    const { stroke } = this;
    if (this.#isKept) return true;
    if (stroke.isOver || (strangers && this.#mayZoom)) return false;
    const isOurs = stroke.fingers > 1 ? this.#keepsSeveral() : this.#keepsOne();
    this.#isKept = isOurs && (stroke.hasMoved || stroke.has('pinch', 'rotate'));
    return isOurs;
  }

  get #way(): Direction {
    return directionOf(this.stroke.tracker.delta) ?? 'up';
  }

  get #presses(): boolean {
    return Boolean(this.zone.settings().panAfter) || this.stroke.anyNeighbour((other) => other.has('press'));
  }

  #keepsSeveral(): boolean {
    const { stroke } = this;
    const mayPan =
      stroke.takes(stroke.fingers) && (stroke.isActive('pan') || (stroke.isPossible('pan') && !stroke.awaitsPress));
    return stroke.wants('pinch', 'rotate') || ((mayPan || (stroke.isTeam && stroke.wants('swipe'))) && this.isDrag);
  }

  #keepsOne(): boolean {
    const { stroke } = this;
    const { axis } = this.zone.settings();
    if (!stroke.wants('pan', 'swipe') || !stroke.takes(1) || stroke.awaitsPress || !this.isDrag) return false;
    if (stroke.hasRested && this.#presses) return stroke.isActive('pan') || allows(axis, stroke.detail.direction);
    // A hidden scroller gets its chance, but not at the cost of a zone that asks for just the sideways drags.
    const mayYield = this.#isGuarded && !(axis && axisOf(this.#way) === 'x');
    const hadItsChance = this.#farthest > SLOP;
    this.#farthest = stroke.tracker.farthest;
    // Once Chromium has one move, it ends a flick with an unseen fling, and the tap that stops this does not click.
    return !mayYield || (this.#mayHideScroller ? hadItsChance : this.#farthest > WAVER);
  }
}
