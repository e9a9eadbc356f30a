import { warnOfBadValue } from '../warn.js';
import { isSelector } from './zone-options.js';
import type { ZoneSettings } from './zone-context.js';

/** Milliseconds that a page has to add the element, before it is told that there is none. */
const PATIENCE = 1500;

/** All tags in a root share one observer, since the browser records each change once for every observer. */
const watched = new WeakMap<Node, [MutationObserver, Set<() => void>]>();

/** Calls the listener when nodes come or go below `root`. Returns a function that stops that. */
function watch(root: Node, listener: () => void): () => void {
  if (!watched.has(root))
    watched.set(root, [new MutationObserver(() => listeners.forEach((each) => each())), new Set()]);
  const [observer, listeners] = watched.get(root)!;
  observer.observe(root, { childList: true, subtree: true });
  listeners.add(listener);
  return () => listeners.delete(listener) && !listeners.size && observer.disconnect();
}

/** Finds what `for` names, and notices when a page adds or replaces that. */
export class ZoneTarget {
  #stopWatching?: () => void;
  #timer?: ReturnType<typeof setTimeout>;
  #warnedOf?: string;

  constructor(
    private readonly tag: HTMLElement,
    private readonly changed: () => void,
  ) {}

  find(given: ZoneSettings['for']): HTMLElement | null {
    const { tag } = this;
    this.#stopWatching?.();
    clearTimeout(this.#timer);
    if (!given) return tag;
    if (!tag.isConnected) return null;
    const root = tag.getRootNode() as Document | ShadowRoot;
    const named = typeof given !== 'string' ? given : /^(document|window)$/.test(given) ? tag.ownerDocument : undefined;
    if (named) return 'documentElement' in named ? named.documentElement : (named as HTMLElement);

    const name = given as string;
    const lookUp = (): HTMLElement | null =>
      root.getElementById(name) ?? (isSelector(name) ? root.querySelector<HTMLElement>(name) : null);
    const found = lookUp();
    this.#stopWatching = watch(root, () => found?.isConnected || lookUp() === found || this.changed());
    if (found) this.#warnedOf = name;
    else if (name !== this.#warnedOf)
      this.#timer = setTimeout(() => warnOfBadValue(tag, 'for', (this.#warnedOf = name), 'names no element'), PATIENCE);
    return found;
  }
}
