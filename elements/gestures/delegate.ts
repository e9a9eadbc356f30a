import type { GestureEvent } from './gesture-event.js';

/** These do not bubble, so they are caught on the way down. */
const CAPTURED = ['focus', 'blur', 'error', 'load', 'scroll'];

type EventOf<Type> = Type extends keyof HTMLElementEventMap ? HTMLElementEventMap[Type] : Event;

/**
 * Calls `listener` for events that come from within an element that matches `selector`, below `root` and through open
 * shadow roots. Gestures match from their `firstTarget`. Returns a function that removes the listener.
 */
export function delegate<Type extends string>(
  root: EventTarget,
  type: Type,
  selector: string,
  listener: (event: EventOf<Type>, match: Element) => void,
  options: AddEventListenerOptions | boolean = {},
): () => void {
  // A bad selector throws now, not at the first event.
  document.createDocumentFragment().querySelector(selector);
  const {
    once,
    capture = CAPTURED.includes(type),
    ...rest
  } = typeof options === 'boolean' ? { capture: options, once: false } : options;
  const remove = (): void => root.removeEventListener(type, handle, capture);

  function handle(event: Event): void {
    const path = (event as Partial<GestureEvent>).firstPath ?? event.composedPath();
    const below = path.slice(0, Math.max(0, path.indexOf(root))) as Partial<Element>[];
    const match = below.find((node) => node.matches?.(selector));
    if (!match) return;
    // The native option would be spent on an event that does not match.
    if (once) remove();
    listener(event as EventOf<Type>, match as Element);
  }

  root.addEventListener(type, handle, { ...rest, capture });
  return remove;
}
