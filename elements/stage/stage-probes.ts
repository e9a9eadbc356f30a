import { centreOf, edgesOf, sharesWithin } from '../../src/page/client-space.js';

/** Empty elements in a stage's shadow root, which tell where and how the page has laid the stage out. */
export class StageProbes {
  readonly element = Object.assign(document.createElement('div'), { className: 'probes' });
  /** It has a border of one device pixel. */
  readonly zoom = document.createElement('u');
  /** It has the stage's `aspect-ratio`. */
  readonly ratio = document.createElement('b');
  readonly #corners = Array.from({ length: 4 }, () => document.createElement('i'));

  constructor() {
    this.element.setAttribute('aria-hidden', 'true');
    this.element.append(...this.#corners, this.zoom, this.ratio);
  }

  /** How far across and down the stage a point of the viewport lies, from 0 to 1, under any transform. */
  sharesAt(x: number, y: number, snaps?: boolean): [number, number] {
    const snapped = (place: number): number =>
      snaps ? Math.round(place * devicePixelRatio) / devicePixelRatio : place;
    const corners = this.#corners.map((corner) => centreOf(edgesOf(corner)));
    return sharesWithin(
      corners.map(({ x, y }) => ({ x: snapped(x), y: snapped(y) })),
      { x, y },
    );
  }
}
