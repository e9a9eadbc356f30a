import type { GestureDetail, GestureEventType } from '../../src/gestures/types.js';

export class GestureEvent extends CustomEvent<GestureDetail> {
  /** Where the gesture began, also inside an open shadow root, and even if that element has since moved or gone. */
  readonly firstTarget: Element;

  constructor(
    type: GestureEventType,
    detail: GestureDetail,
    /** `firstTarget` and its ancestors, as they were when the gesture began. */
    readonly firstPath: readonly EventTarget[],
    /** The latest pointer, wheel or key event behind it. */
    readonly sourceEvent: Event,
  ) {
    // A tap outside one zone is not outside all of its ancestors.
    super(type, { detail, bubbles: type !== 'tapoutside', composed: true, cancelable: true });
    this.firstTarget = firstPath[0] as Element;
  }
}

export type GestureEventMap = Record<GestureEventType, GestureEvent>;

const queue: [Element, GestureEvent][] = [];

/** An event that a listener causes waits for the current one, so that no ancestor hears a cancel before its start. */
export function dispatchInOrder(target: Element, event: GestureEvent): void {
  if (queue.push([target, event]) > 1) return;
  for (const [element, next] of queue) if (element.isConnected) element.dispatchEvent(next);
  queue.length = 0;
}
