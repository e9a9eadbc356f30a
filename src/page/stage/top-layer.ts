import { windowOf } from '../flat-tree.js';

/** The events with which something may enter the top layer. */
const OPENINGS = ['focusin', 'click', 'toggle', 'fullscreenchange'];

const raised = new WeakSet<EventTarget>();

/** Keeps an element in the top layer until `signal` aborts, over whatever opens there later too. */
export function keepOnTop(element: HTMLElement, signal: AbortSignal): void {
  // Without popovers, it is left with its `z-index`.
  if (!element.showPopover) return;
  const { ownerDocument, popover } = element;
  let request = 0;

  function raise(): void {
    request = 0;
    if (signal.aborted || !element.isConnected) return;
    if (element.matches(':popover-open')) element.hidePopover();
    element.showPopover();
  }

  // A popover cannot be shown while another is opening. The next frame is the first moment that is sure to be later.
  const raiseSoon = (): void => void (request ||= windowOf(element).requestAnimationFrame(raise));

  /** What happens within a shadow root is not heard outside, so each that the user is busy in gets listeners too. */
  function listen(root: EventTarget): void {
    for (const type of OPENINGS) root.addEventListener(type, onOpening, { capture: true, signal });
  }

  function onOpening(event: Event): void {
    const path = event.composedPath() as Node[];
    for (const node of path) if (node.nodeType === Node.DOCUMENT_FRAGMENT_NODE) listen(node);
    // Two overlays would else take turns for ever.
    if (!raised.has(path[0])) raiseSoon();
  }

  for (let root: Document | ShadowRoot | null | undefined = ownerDocument; root; root = root.activeElement?.shadowRoot)
    listen(root);
  const dialogs = new MutationObserver(raiseSoon);
  dialogs.observe(ownerDocument, { subtree: true, attributeFilter: ['open'] });
  signal.addEventListener('abort', () => {
    dialogs.disconnect();
    raised.delete(element);
    element.popover = popover;
  });
  raised.add(element);
  element.popover = 'manual';
  try {
    raise();
  } catch {
    raiseSoon();
  }
}
