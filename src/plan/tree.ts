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
