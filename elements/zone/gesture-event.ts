import type { GestureDetail, GestureEventType, Transform } from '../../src/gestures/types.js';
import { targetOf } from './paths.js';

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
    this.firstTarget = targetOf(path);
    this.firstPath = path.slice(path.indexOf(this.firstTarget));
  }
}

export type GestureEventMap = Record<GestureEventType, GestureEvent> &
  Record<'transform' | 'settle', CustomEvent<Transform>>;

/** The elements that gestures are fired at. */
export const zones = new WeakSet<EventTarget>();

/** The key under which a node keeps the delegated listeners that it has. Every bundle of the library finds it. */
export const DELEGATES: unique symbol = Symbol.for('gesture-zone delegates');
export type Delegating = EventTarget & { [DELEGATES]?: Set<(event: Event) => void> };

const queue: [Element, GestureEvent][] = [];

/** Whether a listener for a gesture is running. */
export const isDispatching = (): boolean => queue.length > 0;

/** An event that a listener causes waits for the current one, so that no ancestor hears a cancel before its start. */
export function dispatchInOrder(zone: Element, event: GestureEvent): void {
  if (queue.push([zone, event]) > 1) return;
  for (const [from, next] of queue) {
    const firing = firingZone(from, next);
    if (firing) dispatch(firing, next);
  }
  queue.length = 0;
}

/** A removed zone fires nothing. The zones around it heard its gesture start, so the nearest fires the finish. */
function firingZone(zone: Element, { type, firstPath }: GestureEvent): Element | undefined {
  const candidates = /end|cancel|pressup/.test(type) ? (firstPath.slice(firstPath.indexOf(zone)) as Element[]) : [];
  return [zone, ...candidates].find((node) => zones.has(node) && node.isConnected);
}

/** The event never passes the content of its zone. What is delegated there hears it as it arrives, as if it had. */
function dispatch(zone: Element, event: GestureEvent): void {
  const content: Delegating[] = event.firstPath.slice(0, Math.max(0, event.firstPath.indexOf(zone)));
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  for (const node of event.bubbles ? content : []) {
    for (const hear of node[DELEGATES] ?? [])
      zone.addEventListener(event.type, () => event.cancelBubble || hear(event), options);
  }
  zone.dispatchEvent(event);
  listening.abort();
}
