/** A mouse clicks in the task of its release; a finger or pen may click this many milliseconds later. */
const TOUCH_CLICK_DELAY = 400;

/** Drops the click that a lifted pointer is about to cause, wherever it lands, and no other. */
export function dropNextClick(view: Window, pointerType: string): void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const timer = setTimeout(stop, pointerType === 'mouse' ? 0 : TOUCH_CLICK_DELAY);

  function stop(): void {
    clearTimeout(timer);
    listening.abort();
  }

  function drop(event: MouseEvent): void {
    // Clicks from scripts and keys have no count.
    if (!event.detail) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    stop();
  }

  view.addEventListener('click', drop, options);
  view.addEventListener('auxclick', drop, options);
  // A finger's click comes with a mousedown, which would focus whatever is under it by now.
  view.addEventListener('mousedown', (event) => event.preventDefault(), options);
  view.addEventListener('pointerdown', stop, options);
}
