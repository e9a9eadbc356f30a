import type { Path, ZoneContext } from './zone-context.js';

/** Not `instanceof`, which fails for the elements of another window. */
export const isElement = (value: unknown): value is HTMLElement => (value as Node | null)?.nodeType === 1;

/** The elements of a path up to `last`, and that one too. */
export const elementsUpTo = (path: Path, last: EventTarget): HTMLElement[] =>
  path.slice(0, path.indexOf(last) + 1).filter(isElement);

/** Input on bare text is aimed at the slot that shows it. */
export const targetOf = (path: Path): HTMLElement =>
  path.find((node) => isElement(node) && node.localName !== 'slot') as HTMLElement;

/** The nearest element of a path that is below `root` and matches. `:scope` is the root, which only that matches. */
export function matchOn(path: Path, root: EventTarget, selector: string): HTMLElement | undefined {
  const elements = elementsUpTo(path, root);
  const isScoped = /:scope\b/i.test(selector) && 'querySelectorAll' in root;
  if (!isScoped) return elements.find((each) => each !== root && each.matches(selector));
  const matches = [...(root as ParentNode).querySelectorAll(selector)];
  return elements.find((each) => (each === root ? /(^|,)\s*:scope\s*(,|$)/i.test(selector) : matches.includes(each)));
}

/** Whether `handle` and `ignore` let a gesture start there. A further finger needs no handle. */
export function mayStartOn({ element, settings }: ZoneContext, path: Path, isFurther: boolean = false): boolean {
  const { handle, ignore } = settings();
  return !(ignore && matchOn(path, element, ignore)) && Boolean(!handle || isFurther || matchOn(path, element, handle));
}
