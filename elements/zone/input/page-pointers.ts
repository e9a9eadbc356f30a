import { distance } from '../../../src/gestures/detail.js';
import { StrokeRouter } from '../../../src/gestures/stroke-router.js';
import type { Stroke } from '../../../src/gestures/stroke.js';
import { windowOf } from '../../../src/page/flat-tree.js';
import { dropNextClick } from './click-guard.js';
import { PressedPointer } from './pressed-pointer.js';

const LONGEST_DRIFT = 30;

const pages = new WeakMap<Document, PagePointers>();

/** Strokes whose click a listener has cancelled. */
export const clickless = new WeakSet<Stroke>();

/** A drag that was too slow for a swipe is still no click. A small drift is. */
const isDragged = (stroke: Stroke): boolean =>
  stroke.has('pan') || (stroke.wants('pan', 'swipe') && distance(stroke.tracker.delta) > LONGEST_DRIFT);

const isUnderWay = (stroke: Stroke): boolean =>
  !stroke.isOver && (stroke.has('press', 'pinch', 'rotate') || isDragged(stroke));

/** Makes a key do nothing else, such as close a dialog. */
export function useUp(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/**
 * Follows the pointers that have landed in any zone of one document. It listens on the window, so that a stroke outlives
 * its target and leaves its zone freely, and only while such a pointer is down.
 */
export class PagePointers {
  readonly router = new StrokeRouter();
  readonly pressed = new Map<number, PressedPointer>();
  #listening?: AbortController;
  /** The input event that is being handled. */
  #current?: Event;
  #hasEscaped = false;

  private constructor(private readonly view: Window) {}

  static of(element: Element): PagePointers {
    const { ownerDocument } = element;
    if (!pages.has(ownerDocument)) pages.set(ownerDocument, new PagePointers(windowOf(element)));
    return pages.get(ownerDocument)!;
  }

  get #strokes(): Stroke[] {
    return [...this.router.strokes.values()].flat();
  }

  /** The input behind what a stroke is emitting. A timer or a script has none, so its finger's latest event stands in. */
  sourceEventOf({ tracker }: Stroke): Event | undefined {
    const latest = [...tracker.pointers.keys()].flatMap((id) => this.pressed.get(id)?.latest ?? []);
    return this.#current ?? latest.sort((a, b) => b.timeStamp - a.timeStamp)[0];
  }

  /** Cancels the pointers whose release this `pointerdown` shows to have been missed. */
  forgetLostPointers(event: PointerEvent): void {
    for (const [id, { event: earlier }] of this.pressed) {
      const isReplaced =
        id === event.pointerId || (event.isTrusted && event.isPrimary && event.pointerType === earlier.pointerType);
      if (isReplaced && earlier !== event) this.#lose(id);
    }
  }

  land(stroke: Stroke, event: PointerEvent): PressedPointer {
    const pointer = this.pressed.get(event.pointerId) ?? new PressedPointer(event);
    this.pressed.set(event.pointerId, pointer);
    this.router.down(stroke, pointer.sample);
    if (!this.#listening) this.#startListening();
    return pointer;
  }

  #startListening(): void {
    this.#listening = new AbortController();
    this.#hasEscaped = false;
    this.#listenToPointers('pointermove', (event, pointer) => this.#move(event, pointer));
    this.#listenToPointers('pointerup', (_, pointer) => this.#lift(pointer));
    this.#listenToPointers('pointercancel', ({ pointerId }) => this.#lose(pointerId));
    for (const type of ['blur', 'pagehide'] as const)
      this.#listen(type, () => [...this.pressed.keys()].forEach((id) => this.#lose(id)));
    this.#listen('keydown', (event) => {
      if (event.key !== 'Escape') return;
      this.#hasEscaped = this.#strokes.some(isUnderWay) || (this.#hasEscaped && event.repeat);
      if (this.#hasEscaped) useUp(event);
      for (const stroke of this.#strokes) stroke.close();
    });
    // A finger that is held still opens the menu, which would end its press.
    this.#listen('contextmenu', (event) => {
      const presses = (stroke: Stroke): boolean =>
        stroke.wants('press') ||
        stroke.has('press') ||
        (stroke.wants('pan') && Boolean(stroke.zone.settings().panAfter));
      if (this.#strokes.some((stroke) => stroke.pointerType !== 'mouse' && presses(stroke))) event.preventDefault();
    });
  }

  #listen<Type extends keyof WindowEventMap>(type: Type, handle: (event: WindowEventMap[Type]) => void): void {
    const listener = (event: WindowEventMap[Type]): void => {
      // A listener that moves the focus causes a blur in the midst of another event.
      const outer = this.#current;
      this.#current = event;
      handle(event);
      this.#current = outer;
    };
    // Capturing would also bring the blur of every element.
    this.view.addEventListener(type, listener, { capture: type !== 'blur', signal: this.#listening!.signal });
  }

  #listenToPointers(
    type: `pointer${'move' | 'up' | 'cancel'}`,
    handle: (event: PointerEvent, pointer: PressedPointer) => void,
  ): void {
    this.#listen(type, (event) => {
      const pointer = this.pressed.get(event.pointerId);
      pointer?.follow(event);
      if (pointer) handle(event, pointer);
    });
  }

  #move(event: PointerEvent, pointer: PressedPointer): void {
    const { pointerId, isTrusted, button } = event;
    // With another button down, the release of this one comes as a move. Without, the release was missed.
    if (isTrusted && !pointer.isDownIn(event))
      return button === pointer.event.button ? this.#lift(pointer) : this.#lose(pointerId);
    if (this.router.move(pointer.sample)) {
      // A browser sends the moves of all fingers before it draws, and a script before it returns.
      const flush = (): void => this.router.flush();
      if (isTrusted) this.view.requestAnimationFrame(flush);
      else queueMicrotask(flush);
    }
    // Capture keeps a dragged mouse from vanishing into a frame. Any sooner, it would change the target of a click.
    if (this.router.strokes.get(pointerId)?.some(isDragged)) pointer.capture(event);
  }

  #lift({ sample, event }: PressedPointer): void {
    const strokes = this.router.strokes.get(sample.id)!;
    this.router.up(sample);
    const isUsedUp =
      !strokes.some((stroke) => stroke.has('tap')) &&
      strokes.some((stroke) => isDragged(stroke) || stroke.isCatch || stroke.has('press', 'swipe'));
    if (isUsedUp || strokes.some((stroke) => clickless.has(stroke))) dropNextClick(this.view, event.pointerType);
    this.#forget(sample.id);
  }

  #lose(id: number): void {
    this.router.cancel(id);
    this.#forget(id);
  }

  #forget(id: number): void {
    this.pressed.get(id)?.end();
    this.pressed.delete(id);
    if (this.pressed.size) return;
    this.#listening?.abort();
    this.#listening = undefined;
  }
}
