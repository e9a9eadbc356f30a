/** A selector, an element, or a list of those. */
export type Elements = string | Element | Iterable<string | Element>;

/** What a selector, or else an id, names in an element's own tree, or else in its document. */
export function findElement(given: string | Element, from: Element): Element | null {
  if (typeof given !== 'string') return given;
  const root = from.getRootNode() as Document | ShadowRoot;
  const within = (tree: Document | ShadowRoot): Element | null =>
    tree.querySelector(given) ?? tree.getElementById?.(given);
  return within(root) ?? (root === from.ownerDocument ? null : within(from.ownerDocument));
}

export function isSelector(text: string): boolean {
  try {
    return !document.createDocumentFragment().querySelector(text);
  } catch {
    return false;
  }
}
