/** The events with which something may have entered the top layer. Only focus is heard from within shadow roots. */
const OPENINGS = ['focusin', 'toggle', 'fullscreenchange'];

const raised = new WeakSet<EventTarget>();

/** Keeps an element in the top layer until `signal` aborts, over whatever opens there later too. */
export function keepOnTop(element: HTMLElement, signal: AbortSignal): void {
  // Without popovers, it is left with its `z-index`.
  if (!element.showPopover) return;
  const { ownerDocument, popover } = element;

  function raise(): void {
    if (signal.aborted || !element.isConnected) return;
    if (element.matches(':popover-open')) element.hidePopover();
    element.showPopover();
  }

  // Two overlays would else take turns for ever. A popover cannot be shown while another is opening, hence the wait.
  const onOpening = ({ target }: Event): void => void (raised.has(target!) || queueMicrotask(raise));
  for (const type of OPENINGS) ownerDocument.addEventListener(type, onOpening, { capture: true, signal });
  const dialogs = new MutationObserver(raise);
  dialogs.observe(ownerDocument, { subtree: true, attributeFilter: ['open'] });
  signal.addEventListener('abort', () => {
    dialogs.disconnect();
    raised.delete(element);
    element.popover = popover;
  });
  raised.add(element);
  element.popover = 'manual';
  raise();
}
