import { centreOf, edgesOf, sharesWithin } from '../../src/page/client-space.js';
import { RendererChoice } from '../../src/page/stage/renderer-choice.js';
import { StageBox } from './stage-box.js';
import { StageSize } from '../../src/page/stage/stage-size.js';

/** The canvas of a stage and the box that holds it, from the stage's entering a document to its leaving. */
export class StageCanvas {
  readonly box = document.createElement('div');
  readonly layout: StageBox;
  readonly size: StageSize;
  readonly renderers: RendererChoice;
  /** Holds an empty element in each corner, one with a border of one device pixel, and one that has the stage's `aspect-ratio`. */
  readonly #probes = document.createElement('div');

  /** Both callbacks mean that the canvas has lost its picture. */
  constructor(stage: Element, onResize: () => void, onNewRenderer: () => void) {
    for (const part of [this.box, this.#probes]) part.setAttribute('aria-hidden', 'true');
    this.#probes.append(...['i', 'i', 'i', 'i', 'u', 'b'].map((tag) => document.createElement(tag)));
    this.#probes.className = 'probes';
    stage.shadowRoot!.prepend(this.box, this.#probes);
    this.layout = new StageBox(stage, this.#probes.lastElementChild!);
    this.size = new StageSize(this.box, this.#probes.querySelector('u')!, onResize);
    this.renderers = new RendererChoice(stage, this.box, onNewRenderer);
  }

  /** How far across and down the picture a point of the viewport lies, from 0 to 1. */
  sharesAt(clientX: number, clientY: number, snaps: boolean = false): [number, number] {
    const corners = [...this.#probes.querySelectorAll('i')].map((corner) => centreOf(edgesOf(corner)));
    const snapped = (place: number): number => Math.round(place * devicePixelRatio) / devicePixelRatio;
    return sharesWithin(snaps ? corners.map(({ x, y }) => ({ x: snapped(x), y: snapped(y) })) : corners, {
      x: clientX,
      y: clientY,
    });
  }

  dispose(): void {
    this.size.dispose();
    this.renderers.dispose();
    this.layout.dispose();
    this.box.remove();
    this.#probes.remove();
  }
}
