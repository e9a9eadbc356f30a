/** The roots and all below them, parents first. */
export function withDescendants<T extends { children: readonly T[] }>(roots: readonly T[]): T[] {
  return roots.flatMap((root) => [root, ...withDescendants(root.children)]);
}

/** The roots and all below them that are drawn, from back to front. */
export function inDrawOrder<T extends { children: readonly T[] }>(
  roots: readonly T[],
  layerOf: (child: T) => string,
): T[] {
  return roots.flatMap((root) => {
    const below = (layer: string): T[] =>
      inDrawOrder(
        root.children.filter((child) => layerOf(child) === layer),
        layerOf,
      );
    return [...below('behind'), root, ...below('in-front')];
  });
}

/** The items with one key, together and in order. Those that have no key are left out. */
export function groupedBy<T>(items: readonly T[], keyOf: (item: T) => number | undefined): T[][] {
  const keys = new Set(items.flatMap((item) => keyOf(item) ?? []));
  return [...keys].map((key) => items.filter((item) => keyOf(item) === key));
}
