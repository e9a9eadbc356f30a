import { edgesOf, type Edges } from '../../../src/page/client-space.js';
import { flatPath } from '../../../src/page/flat-tree.js';

interface Place {
  scroller: Element;
  left: number;
  top: number;
}

/**
 * How far everything around an element is scrolled. A moved element may be all that makes a page long, and the browser
 * then scrolls back while it is measured somewhere else.
 */
export class ScrollPlaces {
  readonly #places: Place[];

  constructor(element: Element) {
    this.#places = flatPath(element)
      .slice(1)
      .map((scroller) => ({ scroller, left: scroller.scrollLeft, top: scroller.scrollTop }));
  }

  get hasChanged(): boolean {
    return this.#changed.length > 0;
  }

  /** Where an element would be, had nothing scrolled since. */
  edgesOf(element: Element): Edges {
    // First, since WebKit scrolls back only when it is asked how far it is scrolled.
    const changed = this.#changed;
    let edges = edgesOf(element);
    for (const { scroller, left, top } of changed) {
      if (!flatPath(element).includes(scroller, 1)) continue;
      const outer = edgesOf(scroller);
      const scale = (outer.right - outer.left) / (scroller as HTMLElement).offsetWidth || 1;
      const [x, y] = [(scroller.scrollLeft - left) * scale, (scroller.scrollTop - top) * scale];
      edges = { left: edges.left + x, right: edges.right + x, top: edges.top + y, bottom: edges.bottom + y };
    }
    return edges;
  }

  restore(): void {
    for (const { scroller, left, top } of this.#changed) scroller.scrollTo({ left, top, behavior: 'instant' });
  }

  get #changed(): Place[] {
    return this.#places.filter(({ scroller, left, top }) => scroller.scrollLeft !== left || scroller.scrollTop !== top);
  }
}
