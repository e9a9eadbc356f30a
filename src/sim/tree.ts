/** The roots and all below them, parents first. */
export function withDescendants<T extends { children: readonly T[] }>(roots: readonly T[]): T[] {
  return roots.flatMap((root) => [root, ...withDescendants(root.children)]);
}
