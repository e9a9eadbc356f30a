import { parseAmount, PIXELS } from '../../src/support/quantities.js';
import { describe } from '../../src/support/describe.js';
import { windowOf } from '../../src/page/flat-tree.js';
import { warnOfBadValue } from '../warn.js';

type Sides = Record<'width' | 'height', unknown>;

const DEFAULT_SIZE = [300, 150];
/** As for a canvas, a side that CSS leaves open follows from the other and the ratio. */
const LIKE_A_CANVAS = 'width: fit-content; height: fit-content; min-width: 0; min-height: 0; contain: size;';

/** Sizes a stage by its `width` and `height`, and by its CSS `aspect-ratio`. With none of them, it is left to the style sheet. */
export class StageBox {
  readonly #sheet: CSSStyleSheet;
  readonly #observer: ResizeObserver;
  #lengths = '';
  /** Its natural width and height, if the attributes give any. */
  #size?: number[];
  #given = '';
  #rule = '';
  #timer?: ReturnType<typeof setTimeout>;

  /** @param ratioProbe An element that inherits the stage's `aspect-ratio`, and so is resized when that changes. */
  constructor(
    private readonly stage: Element & Partial<Sides>,
    ratioProbe: Element,
  ) {
    const { CSSStyleSheet, ResizeObserver } = windowOf(stage);
    this.#sheet = new CSSStyleSheet();
    // After the class's own sheet, and before those of a subclass.
    const [own, ...others] = stage.shadowRoot!.adoptedStyleSheets;
    stage.shadowRoot!.adoptedStyleSheets = [own, this.#sheet, ...others].filter(Boolean);
    // Later, since a resize from within an observer's callback is reported as an error.
    this.#observer = new ResizeObserver(() => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.update());
    });
    this.#observer.observe(ratioProbe);
    this.#observer.observe(stage);
  }

  update(): void {
    const given = describe([this.stage.width, this.stage.height]);
    if (given !== this.#given) this.#readAttributes();
    this.#given = given;
    if (!this.#size && !/\d/.test(getComputedStyle(this.stage).aspectRatio)) return this.#setRule(this.#lengths);
    if (!this.#rule.startsWith(LIKE_A_CANVAS)) this.#setRule(this.#ruleFor(false));
    // WebKit takes a natural width for a minimum, so there is none once CSS gives the height.
    const height = this.stage.computedStyleMap?.().get('height')?.toString() ?? 'auto';
    this.#setRule(this.#ruleFor(/^[\d.]+px$/.test(height)));
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#observer.disconnect();
    const root = this.stage.shadowRoot!;
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
  }

  #ruleFor(hasHeight: boolean): string {
    const [width, height] = this.#size ?? DEFAULT_SIZE;
    const ratio = this.#size ? `aspect-ratio: auto ${width} / ${height};` : '';
    return `${LIKE_A_CANVAS} ${ratio} contain-intrinsic-size: ${hasHeight ? 0 : width}px ${height}px; ${this.#lengths}`;
  }

  #readAttributes(): void {
    const [width, height] = (['width', 'height'] as const).map((side) => {
      const text = describe(this.stage[side] ?? '');
      const pixels = parseAmount(text, PIXELS);
      if (pixels! >= 0 || CSS.supports(side, text)) return pixels ?? text;
      if (text) warnOfBadValue(this.stage, side, text, 'is ignored; it takes pixels, or a CSS length');
      return undefined;
    });
    const hasLengths = typeof width === 'string' || typeof height === 'string';
    const sides = Object.entries({ width, height }).filter(([, length]) => length !== undefined);
    this.#size = sides.length && !hasLengths ? [width ?? DEFAULT_SIZE[0], height ?? DEFAULT_SIZE[1]] : undefined;
    this.#lengths = hasLengths
      ? sides.map(([side, length]) => `${side}: ${length}${typeof length === 'number' ? 'px' : ''};`).join('')
      : '';
    // So that the ratio of the old attributes is not taken for the page's.
    this.#setRule(this.#size ? this.#ruleFor(false) : this.#lengths);
  }

  #setRule(rule: string): void {
    if (rule !== this.#rule) this.#sheet.replaceSync(`:host { ${(this.#rule = rule)} }`);
  }
}
