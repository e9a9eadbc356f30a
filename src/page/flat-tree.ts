/** An element and its ancestors as they are laid out: through slots, and out of shadow roots. */
export function flatPath(element: Element): Element[] {
  const path: Element[] = [];
  for (
    let node: Element | undefined = element;
    node;
    node = node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host
  ) {
    path.push(node);
  }
  return path;
}

/** Sorts elements under one ancestor into the order in which they are laid out. */
export function inFlatOrder<T extends { readonly element: Element }>(items: Iterable<T>): T[] {
  const paths = [...items].map((item) => ({ item, path: flatPath(item.element).reverse() }));
  paths.sort((a, b) => {
    const fork = a.path.findIndex((node, depth) => node !== b.path[depth]);
    if (fork < 0 || fork >= b.path.length) return a.path.length - b.path.length;
    return a.path[fork].compareDocumentPosition(b.path[fork]) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
  });
  return paths.map(({ item }) => item);
}

/** The window that shows a connected element. It may be a frame or a pop-up, and not the one that runs this script. */
export const windowOf = (element: Element): typeof window => element.ownerDocument.defaultView ?? window;
