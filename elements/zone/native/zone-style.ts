import { windowOf } from '../../../src/page/flat-tree.js';
import { styleOf } from './native-behaviour.js';
import { mayStartOn } from '../paths.js';
import { isScroller, isZoomed } from './scrolling.js';
import { sheetFor, styleWeakly } from './sheets.js';
import { drags, lists, pinches, type ZoneContext, type ZoneSettings } from '../zone-context.js';

const NO_SELECTION = '-webkit-user-select:none;user-select:none;-webkit-touch-callout:none';

/** The browser keeps all panning and zooming that no gesture needs. */
function touchActionFor(settings: ZoneSettings, leavesPanning: boolean): string {
  const { axis, angle, pointerTypes, handle } = settings;
  const across = (axis === 'x') === (angle % 180 === 0) ? 'pan-y' : 'pan-x';
  const panning = leavesPanning || !drags(settings) ? 'pan-x pan-y' : axis && angle % 90 === 0 ? across : '';
  const takesZoom = pinches(settings) && pointerTypes.includes('touch') && !(leavesPanning && handle);
  const value = `${panning} ${takesZoom ? '' : 'pinch-zoom'}`.trim() || 'none';
  // As a computed style spells it.
  return value === 'pan-x pan-y pinch-zoom' ? 'manipulation' : value;
}

/** A zone's `touch-action` and `user-select`. They are the weakest of rules, so that any CSS of the page overrides them. */
export class ZoneStyle {
  /** Whether `touch-action` has no effect on the zone, as on an inline element. */
  isBoxless = false;
  #scrolls = false;
  #isHolding = false;
  #awaitsPen = false;
  #watching?: AbortController;
  #rules?: string;
  #root?: Node;
  #undo?: () => void;

  /** @param changed Called when the zone turns out to be laid out in another way. */
  constructor(
    private readonly zone: ZoneContext,
    private readonly changed: () => void,
  ) {
    const { element, signal } = zone;
    for (const type of ['pointerover', 'pointerleave'] as const)
      element.addEventListener(type, (event) => this.#notePen(event), { signal });
  }

  /** Whether `touch-action` cannot say what the zone needs, so that each touch has to be judged by itself. */
  get isLoose(): boolean {
    const { element, settings } = this.zone;
    const { pointerTypes, handle, ignore, panAfter, fingers } = settings();
    if (this.#awaitsPen) return this.#scrolls;
    const needsOneFinger = pointerTypes.includes('touch') && !panAfter && (!fingers.length || fingers.includes(1));
    return Boolean(!needsOneFinger || handle || ignore || this.#scrolls || (!pinches(settings()) && isZoomed(element)));
  }

  /** The `touch-action` that the page gives the zone, or else the one that its gestures would have. */
  get touchAction(): string {
    const settings = this.zone.settings();
    const computed = styleOf(this.zone.element).touchAction;
    return computed === touchActionFor(settings, this.isLoose) ? touchActionFor(settings, false) : computed;
  }

  /** Follows a change of settings, or the zone's removal. */
  review(): void {
    const { element, isLive, settings } = this.zone;
    this.#watching?.abort();
    if (isLive && (drags(settings()) || pinches(settings()))) {
      const view = windowOf(element);
      const { signal } = (this.#watching = new AbortController());
      // The observer reports after the next layout, so that no zone forces one.
      const observer = new view.ResizeObserver(() => this.measure());
      observer.observe(element);
      // The zone may become a scroller and keep its size. To be observed anew brings a report.
      const restyling = new MutationObserver(() => {
        if (this.#isHolding) return;
        observer.disconnect();
        observer.observe(element);
      });
      restyling.observe(element, { attributeFilter: ['class', 'style'] });
      signal.addEventListener('abort', () => (observer.disconnect(), restyling.disconnect()));
      view.visualViewport?.addEventListener('resize', () => this.#apply(), { signal });
    }
    this.#apply();
  }

  measure(): void {
    const { element } = this.zone;
    const [isBoxless, scrolls] = [/^(contents|inline|table-row)/.test(styleOf(element).display), isScroller(element)];
    if (isBoxless === this.isBoxless && scrolls === this.#scrolls) return;
    [this.isBoxless, this.#scrolls] = [isBoxless, scrolls];
    this.#apply();
    this.changed();
  }

  /** Says whether the zone follows a pointer. */
  hold(isHolding: boolean): void {
    if (isHolding === this.#isHolding) return;
    this.#isHolding = isHolding;
    this.#apply();
  }

  /** A pen on a desktop sends no touch events by which to keep it. It hovers first, so `touch-action` can be in time. */
  #notePen(event: PointerEvent): void {
    const { pointerTypes, panAfter } = this.zone.settings();
    const isHovering = event.type === 'pointerover' && event.pointerType === 'pen' && !event.buttons;
    const awaitsPen =
      isHovering && pointerTypes.includes('pen') && !panAfter && mayStartOn(this.zone, event.composedPath());
    if (awaitsPen === this.#awaitsPen) return;
    this.#awaitsPen = awaitsPen;
    this.#apply();
  }

  #apply(): void {
    const { tag } = this.zone.host;
    const { element, isLive } = this.zone;
    const settings = this.zone.settings();
    const { pointerTypes, buttons, handle, ignore } = settings;
    const takesEveryDrag = pointerTypes.includes('mouse') && buttons.includes('primary') && !handle && !ignore;
    const blocksSelection =
      lists(settings, 'pan', 'swipe', 'press', 'doubletap') &&
      (takesEveryDrag || this.#isHolding) &&
      !element.matches('html,body');
    const rules = `touch-action:${touchActionFor(settings, this.isLoose)};${blocksSelection ? NO_SELECTION : ''}`;
    const root = isLive ? (element.getRootNode() as Document) : undefined;
    if (rules === this.#rules && root === this.#root) return;
    [this.#rules, this.#root] = [rules, root];
    this.#undo?.();
    this.#undo = undefined;
    if (!root?.isConnected || !element.ownerDocument.defaultView) return;

    const hostRules = `:host{display:block;${rules}}:host([hidden]){display:none}`;
    if (element === tag) tag.shadowRoot!.adoptedStyleSheets = [sheetFor(tag.ownerDocument, hostRules)];
    else this.#undo = styleWeakly(element, rules);
  }
}
