import type { GestureDetail, GestureEventType } from '../../src/gestures/types.js';

export class GestureEvent extends CustomEvent<GestureDetail> {
  /** Where the gesture began, also inside an open shadow root, and even if that element has since moved or gone. */
  readonly firstTarget: Element;
  /** `firstTarget` and its ancestors, as they were when the gesture began. */
  readonly firstPath: readonly EventTarget[];

  constructor(
    type: GestureEventType,
    detail: GestureDetail,
    path: readonly EventTarget[],
    /** The latest input behind it. */
    readonly sourceEvent: Event,
  ) {
    // A tap outside one zone is not outside all of its ancestors.
    super(type, { detail, bubbles: type !== 'tapoutside', composed: true, cancelable: true });
    // Input on bare text is aimed at the slot that shows it.
    this.firstPath = path.slice(path.findIndex((node) => node instanceof Element && node.localName !== 'slot'));
    this.firstTarget = this.firstPath[0] as Element;
  }
}

export type GestureEventMap = Record<GestureEventType, GestureEvent>;

export const zones = new WeakSet<EventTarget>();
const queue: [Element, GestureEvent][] = [];

/** An event that a listener causes waits for the current one, so that no ancestor hears a cancel before its start. */
export function dispatchInOrder(zone: Element, event: GestureEvent): void {
  if (queue.push([zone, event]) > 1) return;
  for (const [from, next] of queue) firingZone(from, next)?.dispatchEvent(next);
  queue.length = 0;
}

/** A removed zone fires nothing. The zones around it heard its gesture start, so the nearest fires the finish. */
function firingZone(zone: Element, { type, firstPath }: GestureEvent): Element | undefined {
  const candidates = /end|cancel|pressup/.test(type) ? (firstPath.slice(firstPath.indexOf(zone)) as Element[]) : [];
  return [zone, ...candidates].find((node) => zones.has(node) && node.isConnected);
}
