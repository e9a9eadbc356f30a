import { Stroke, type Zone } from '../../../src/gestures/stroke.js';
import { TapCounter } from '../../../src/gestures/tap-counter.js';
import { BUTTONS, GESTURES, type Point } from '../../../src/gestures/types.js';
import type { ClickInput } from './click-input.js';
import type { PressedPointer } from './pressed-pointer.js';
import { holdBackNativeActions } from '../native/native-actions.js';
import {
  gesturesTakenAt,
  isDisabled,
  isField,
  isHitAt,
  isOnBackdrop,
  isOnBrowserControl,
  isSelectable,
  isWithin,
} from '../native/native-behaviour.js';
import { clickless, PagePointers } from './page-pointers.js';
import { mayStartOn, targetOf } from '../paths.js';
import { TouchClaim } from '../native/touch-claim.js';
import { lists, pinches, type Path, type ZoneContext } from '../zone-context.js';
import type { ZoneStyle } from '../native/zone-style.js';

/** The strokes that began inside their zone. */
const inside = new WeakSet<Stroke>();

/** Starts a zone's strokes, and turns what they recognise into events. */
export class PointerInput {
  stroke?: Stroke;
  /** Where the stroke began. */
  path: Path = [];
  /** The event that began it. */
  #first?: PointerEvent;
  #claim?: TouchClaim;
  #outside?: Stroke;
  #document?: Document;
  #pressTimer?: ReturnType<typeof setTimeout>;
  /** Whether the zone has taken the secondary button. Some systems open the menu only after its release. */
  #hidesMenu = false;

  constructor(
    private readonly zone: ZoneContext,
    private readonly style: ZoneStyle,
    private readonly clicks: ClickInput,
  ) {
    const { element, signal } = zone;
    element.addEventListener('pointerdown', (event) => this.#landInside(event), { signal });
    // The document cannot see into a closed shadow root, so it is the zone that tells a pointer to be inside.
    const closeOutside = (event: PointerEvent): unknown => isOnBackdrop(event) || this.#outside?.close();
    element.addEventListener('pointerdown', closeOutside, { capture: true, signal });
    const hideMenu = (event: MouseEvent): void => {
      if (this.#hidesMenu && event.button === 2) event.preventDefault();
      this.#hidesMenu = false;
    };
    element.addEventListener('contextmenu', hideMenu, { signal });
  }

  /** Whether the zone is the innermost one under a finger that could still tap it. */
  get isHeld(): boolean {
    const { stroke } = this;
    return Boolean(stroke?.isHeld && !stroke.isCatch) && ![...stroke!.inner].some((other) => inside.has(other));
  }

  /** Follows a change of settings, or the zone's removal. */
  review(): void {
    const { element, isLive } = this.zone;
    const settings = this.zone.settings();
    const isAtHome = isLive && (this.#document ?? element.ownerDocument) === element.ownerDocument;
    for (const stroke of [this.stroke, this.#outside]) {
      if (stroke && isAtHome && settings.pointerTypes.includes(stroke.pointerType)) stroke.review();
      else stroke?.close();
    }
    this.#claimTouch();
    const wantsOutside = isLive && settings.gestures.includes('tapoutside');
    if (!isAtHome || !wantsOutside) this.#document?.removeEventListener('pointerdown', this.#landAnywhere, true);
    this.#document = element.ownerDocument;
    if (wantsOutside) this.#document.addEventListener('pointerdown', this.#landAnywhere, true);
    // The browser waits for such a listener before it scrolls, so it is there only if it may be needed.
    // It also has to be there as the finger lands, and a `press` listener may switch panning on after that.
    const mayKeep =
      lists(settings, 'pan', 'swipe', 'press') || (pinches(settings) && (this.style.isBoxless || settings.handle));
    if (isLive && mayKeep && settings.pointerTypes.some((type) => type !== 'mouse'))
      element.addEventListener('touchmove', this.#keepFromBrowser, { passive: false });
    else element.removeEventListener('touchmove', this.#keepFromBrowser);
  }

  /** Abandons the fingers in every zone that follows them, or an outer one would take over. */
  cancel(): void {
    for (const stroke of this.stroke?.neighbours ?? []) stroke.close();
    this.#outside?.close();
  }

  get #page(): PagePointers {
    return PagePointers.of(this.zone.element);
  }

  #accepts(event: PointerEvent, current: () => Stroke | undefined): boolean {
    this.#page.forgetLostPointers(event);
    const { pointerTypes, buttons } = this.zone.settings();
    const type = current()?.pointerType ?? event.pointerType;
    const hasButton = type === 'touch' ? !event.button : buttons.includes(BUTTONS[event.button]);
    if (!hasButton || type !== event.pointerType || !pointerTypes.includes(type)) return false;
    // A further finger joins a drag, during which no layout is read.
    return Boolean(current()) || !isOnBrowserControl(event);
  }

  #landInside(event: PointerEvent): void {
    const { zone } = this;
    const path = event.composedPath();
    this.#hidesMenu = false;
    if (!this.#accepts(event, () => this.stroke) || isOnBackdrop(event)) return;
    if (!mayStartOn(zone, path, Boolean(this.stroke))) return;
    this.#hidesMenu = event.button === 2;
    const stroke = this.stroke ?? this.#beginInside(event);
    const pointer = this.#page.land(stroke, event);
    holdBackNativeActions(zone.element, stroke, pointer);
    // Touch events stay with their target, also once it has been taken out of the zone.
    if (this.#claim || stroke.wants('press'))
      path[0].addEventListener('touchmove', this.#keepIfRemoved, { passive: false, signal: pointer.signal });
  }

  #beginInside(event: PointerEvent): Stroke {
    const { zone, style } = this;
    const { element, taps, settings, mover } = zone;
    this.#first = event;
    const path = (this.path = event.composedPath());
    const target = targetOf(path);
    const wasHit = event.isTrusted && isHitAt(element, event);
    const hasScrolled = (): boolean => Boolean(this.#pressedOf(event)?.hasScrolled);
    const isGone = (): boolean => {
      const aim = hasScrolled() && target.isConnected ? target : element;
      return wasHit && ![event, stroke.tracker.centre].some((point) => isHitAt(aim, point));
    };
    const stroke: Stroke = this.#begin(event, {
      taps,
      // A drag in a field selects or slides, and is no finger returning to a button.
      contains: (point: Point) => !isField(target) && (isWithin(element, point) || isWithin(target, point)),
      maySwipe: () => !(maySelect && element.ownerDocument.getSelection()?.type === 'Range'),
      mayPan: () => (stroke.pointerType === 'touch' ? this.#claim?.isDrag : undefined) ?? true,
      isAtEnd: (direction) => mover?.isAtEnd(direction) ?? false,
      // A page may well cover the target while it is held, to show how the press is coming on.
      mayPress: () => !isDisabled(path) && !(hasScrolled() && isGone()),
      mayTap: () => {
        if (isGone() || isDisabled(path)) return false;
        // The finger may have stopped a fling. Only the browser knows, and it then does not click.
        const mayHaveStoppedFling = hasScrolled() && event.pointerType === 'touch';
        this.clicks.expect(mayHaveStoppedFling && stroke.mostFingers === 1);
        return !mayHaveStoppedFling;
      },
    });
    inside.add((this.stroke = stroke));
    style.hold(true);
    const maySelect = event.pointerType === 'mouse' && !event.button && isSelectable(path);
    stroke.barred.push('tapoutside', ...gesturesTakenAt(event));
    if (stroke.wants('pan', 'pinch', 'rotate')) stroke.isCatch = mover?.grab(path) ?? false;
    this.#claimTouch();
    if (event.pointerType === 'touch') style.measure();
    const { pressDelay } = settings();
    const { router } = this.#page;
    this.#pressTimer = setTimeout(() => router.wait(event.pointerId, event.timeStamp + pressDelay), pressDelay);
    return stroke;
  }

  /** A stroke may want to move things from its start, or only once a listener has changed the gestures. */
  #claimTouch(): void {
    const [stroke, event] = [this.stroke, this.#first];
    if (event?.isTrusted && event.pointerType !== 'mouse' && stroke!.wants('pan', 'swipe', 'pinch', 'rotate'))
      this.#claim ??= new TouchClaim(this.zone, stroke!, this.style, this.path, event.pointerId);
  }

  readonly #landAnywhere = (event: PointerEvent): void => {
    if (!this.#accepts(event, () => this.#outside)) return;
    const mayTap = (): boolean => !(event.pointerType === 'touch' && this.#pressedOf(event)?.hasScrolled);
    if (!this.#outside) {
      const never = (): boolean => false;
      const onlyTaps = { contains: never, isAtEnd: never, mayPan: never, mayPress: never, maySwipe: never, mayTap };
      this.#outside = this.#begin(event, { ...onlyTaps, taps: new TapCounter() });
      this.#outside.barred.push(...GESTURES.filter((gesture) => gesture !== 'tapoutside'));
    }
    this.#page.land(this.#outside, event);
  };

  #pressedOf({ pointerId }: PointerEvent): PressedPointer | undefined {
    return this.#page.pressed.get(pointerId);
  }

  #begin(event: PointerEvent, place: Omit<Zone, 'settings' | 'emit' | 'update'>): Stroke {
    const { zone } = this;
    const [path, page] = [event.composedPath(), this.#page];
    const emit: Zone['emit'] = (type, detail) => {
      if (!zone.emit(type, detail, path, page.sourceEventOf(stroke) ?? event)) clickless.add(stroke);
    };
    const update = (): void => {
      if (!stroke.fingers) this.#release(stroke);
      zone.show();
    };
    const { pointerType, timeStamp, button } = event;
    const strokeZone = { ...place, settings: zone.settings, emit, update };
    const stroke: Stroke = new Stroke(strokeZone, pointerType, timeStamp, BUTTONS[button]);
    return stroke;
  }

  #release(stroke: Stroke): void {
    if (stroke === this.#outside) this.#outside = undefined;
    if (stroke !== this.stroke) return;
    this.stroke = this.#first = this.#claim = undefined;
    this.path = [];
    this.style.hold(false);
    clearTimeout(this.#pressTimer);
  }

  readonly #keepFromBrowser = (event: TouchEvent): void => {
    const { router, pressed } = this.#page;
    // A touch event comes after the pointer events of all the fingers that have moved.
    router.flush();
    const strangers = event.touches.length > pressed.size && event.changedTouches.length > (this.stroke?.fingers ?? 0);
    if (event.cancelable && this.#claim?.keeps(strangers)) event.preventDefault();
  };

  readonly #keepIfRemoved = (event: Event): void => {
    if (!event.composedPath().includes(this.zone.element)) this.#keepFromBrowser(event as TouchEvent);
  };
}
