/** Transitions of `visibility` that a reveal has set off would show on the page. */
function finishTransitions(root: Element): void {
  for (const animation of root.getAnimations({ subtree: true }))
    if ((animation as CSSTransition).transitionProperty === 'visibility') animation.finish();
}

/**
 * Lifts a source's `visibility: hidden`, so that styles tell which of its parts are hidden for reasons of their own. An
 * animation does that without touching the element. Returns the function that ends it, which must be called before the
 * page is next drawn.
 */
export function reveal(root: Element): () => void {
  if (getComputedStyle(root).visibility === 'visible') return () => {};
  const animation = Element.prototype.animate.call(root, { visibility: ['visible', 'visible'] }, { fill: 'both' });
  finishTransitions(root);
  return () => {
    animation.cancel();
    finishTransitions(root);
  };
}

/** Whether a part of a revealed source shows. All do if an `!important` has kept the source itself hidden. */
export const shows = (element: Element, root: Element): boolean =>
  getComputedStyle(element).visibility === 'visible' || getComputedStyle(root).visibility !== 'visible';
