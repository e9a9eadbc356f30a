import { warnOfBadValue } from '../warn.js';
import { isSelector } from './zone-options.js';
import type { ZoneSettings } from './zone-context.js';

/** Milliseconds that a page has to add the element, before it is told that there is none. */
const PATIENCE = 1500;

/** Finds what `for` names, and notices when a page adds or replaces that. */
export class ZoneTarget {
  #observer?: MutationObserver;
  #timer?: ReturnType<typeof setTimeout>;
  #warnedOf?: string;

  constructor(
    private readonly tag: HTMLElement,
    private readonly changed: () => void,
  ) {}

  find(given: ZoneSettings['for']): HTMLElement | null {
    const { tag } = this;
    this.#observer?.disconnect();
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
    this.#observer = new MutationObserver(() => found?.isConnected || lookUp() === found || this.changed());
    this.#observer.observe(root, { childList: true, subtree: true });
    if (found) this.#warnedOf = name;
    else if (name !== this.#warnedOf)
      this.#timer = setTimeout(() => warnOfBadValue(tag, 'for', (this.#warnedOf = name), 'names no element'), PATIENCE);
    return found;
  }
}
