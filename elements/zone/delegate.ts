import { DELEGATES, type Delegating, type GestureEvent } from './gesture-event.js';
import { matchOn } from './paths.js';

const CROSSING = /^(mouse|pointer)(enter|leave)$/;
/** These do not bubble, so they are caught on the way down. */
const CAPTURED = ['focus', 'blur', 'error', 'load', 'scroll'];

type EventOf<Type> = Type extends keyof HTMLElementEventMap ? HTMLElementEventMap[Type] : Event;

/**
 * Calls `listener` for events that come from within an element that matches `selector`, below `root` and through open
 * shadow roots. `:scope` stands for the root. Gestures match from their `firstTarget`, and the root may be inside their
 * zone. Enter and leave events count only for the match itself. Returns a function that removes the listener.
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
  const given = typeof options === 'boolean' ? { capture: options, once: false } : options;
  const { once, capture = CAPTURED.includes(type) || CROSSING.test(type), ...rest } = given;
  const delegates = ((root as Delegating)[DELEGATES] ??= new Set());

  function remove(): void {
    root.removeEventListener(type, handle, capture);
    delegates.delete(handle);
  }

  function handle(event: Event): void {
    if (event.type !== type || !delegates.has(handle)) return;
    const path = (event as Partial<GestureEvent>).firstPath ?? event.composedPath();
    const match = matchOn(path, root, selector);
    // Each element that the pointer enters gets an event of its own.
    if (!match || (CROSSING.test(type) && match !== path[0])) return;
    // The native option would be spent on an event that does not match.
    if (once) remove();
    listener(event as EventOf<Type>, match);
  }

  root.addEventListener(type, handle, { ...rest, capture });
  if (!rest.signal?.aborted) delegates.add(handle);
  rest.signal?.addEventListener('abort', remove);
  return remove;
}
