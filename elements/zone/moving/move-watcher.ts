import { flatPath, windowOf } from '../../../src/page/flat-tree.js';
import { styleOf } from '../native/native-behaviour.js';
import type { ZoneContext } from '../zone-context.js';
import { doOnResize, type LayoutWork } from './layout-work.js';
import { childrenOf } from './measure.js';
import { MovedElement } from './moved-element.js';
import { ScrollPlaces } from './scroll-places.js';

/** Milliseconds that a page has to add the element, before it is told that there is none. */
const PATIENCE = 1500;
/** CSS transforms these even while they are inline. */
const REPLACED = 'img,video,canvas,iframe,object,embed,svg,svg *';

interface Client {
  /** The element that `moves` names may be another one now. */
  replaced(): void;
  /** The zone, the element or its list of children has changed. */
  resized(): LayoutWork;
  /** The page has taken away the transform of an element that was moved. */
  wiped(element: HTMLElement): void;
  /** The keyboard's focus is in that one of the children that it snaps to. */
  focused(child: HTMLElement): void;
}

/** Notices what a page does to the moved element. */
export class MoveWatcher {
  #watching?: AbortController;
  /** The value of `moves` that has been found, or warned of. */
  #settled: unknown;
  #unmovable?: Element;

  constructor(
    private readonly zone: ZoneContext,
    private readonly client: Client,
  ) {}

  watch(moved: HTMLElement | undefined): void {
    const { client, zone } = this;
    const { element } = zone;
    const { moves, snap } = zone.settings();
    this.stop();
    const { signal } = (this.#watching = new AbortController());

    if (moved) {
      const job = { moved, start: () => (this.#checkDisplay(moved), client.resized()) };
      for (const each of [element, moved]) doOnResize(each, job, signal);
    }
    const mutations = new MutationObserver((records) => {
      for (const { target } of records) if (MovedElement.isWiped(target)) client.wiped(target);
      const parents = records.filter(({ type }) => type === 'childList').map(({ target }) => target);
      if (parents.some((parent) => !moved?.isConnected || parent === moved || parent === element)) client.replaced();
    });
    mutations.observe(element, { childList: true, subtree: true, attributeFilter: ['style'] });

    const warnOfNone = (): void => {
      this.#settled = moves;
      if (typeof moves === 'string') zone.warn(`moves="${moves}" matches nothing in the zone`);
      else zone.warn('moves has no element to move');
    };
    if (moved) this.#settled = moves;
    const timer = moves === this.#settled ? undefined : setTimeout(warnOfNone, PATIENCE);
    signal.addEventListener('abort', () => (mutations.disconnect(), clearTimeout(timer)));

    if (!snap || snap.kind !== 'children') return;
    const onFocus = (event: Event): void => {
      const path = event.composedPath();
      const child = childrenOf(moved!).find((each) => path.includes(each));
      if (!child || !(path[0] as Element).matches(':focus-visible') || zone.isTouched) return;
      // The browser scrolls even what hides its overflow, which would add to the transform.
      windowOf(element).requestAnimationFrame(() => {
        if (styleOf(element).overflow === 'hidden') element.scrollTo(0, 0);
        if (!signal.aborted) client.focused(child);
      });
    };
    moved?.addEventListener('focusin', onFocus, { signal });
  }

  /** Calls the listener whenever something around the element scrolls. Returns a function that stops that. */
  watchScrolling(moved: HTMLElement, listener: () => void): () => void {
    const listening = new AbortController();
    let places = new ScrollPlaces(moved);
    const onScroll = (): void => {
      // To measure may scroll there and back, which is reported too.
      if (!places.hasChanged) return;
      places = new ScrollPlaces(moved);
      listener();
    };
    for (const each of [...flatPath(moved).slice(1), moved.ownerDocument])
      each.addEventListener('scroll', onScroll, { signal: listening.signal });
    return () => listening.abort();
  }

  stop(): void {
    this.#watching?.abort();
  }

  #checkDisplay(moved: HTMLElement): void {
    const { display } = styleOf(moved);
    if (!/^(inline|contents)$/.test(display) || moved.matches(REPLACED) || moved === this.#unmovable) return;
    this.#unmovable = moved;
    this.zone.warn(`cannot move a <${moved.localName}> with display: ${display}; give it block or inline-block`);
  }
}
