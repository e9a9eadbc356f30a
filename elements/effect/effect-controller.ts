import type { ReactiveController, ReactiveElement } from 'lit';
import { sourceOf, type Source } from '../../src/assets/effects/effect-source.js';
import { loadWithHeadStart } from '../../src/assets/effects/head-start.js';
import { PageEffect } from '../../src/page/page-effect.js';
import { PAGE_RULES, PageColours, PageSurroundings, PropertyReader } from '../../src/page/page-properties.js';
import type { StageOnPage } from '../../src/page/stage/stage-on-page.js';
import { wire } from '../../src/page/wiring/wire.js';
import { isPropertyAttribute } from '../../src/playback/properties/property-reader.js';
import { setStates } from '../base-element.js';
import { hasOddAttributes, loadMarkupChecks } from '../odd-attributes.js';
import { StageMembers, type Member } from '../stage/stage-members.js';
import { warn, warnIfStillWaiting, warnOfBadValue } from '../warn.js';

/** Turns an effect element's attributes and lifecycle into calls on its effect. */
export class EffectController extends PageEffect implements ReactiveController, Member {
  declare readonly element: ReactiveElement;
  readonly load = loadWithHeadStart;
  readonly surroundings: PageSurroundings = new PageSurroundings(this);
  readonly followTarget = wire(this);
  override readonly Reader = PropertyReader;
  override readonly colours = new PageColours(this.element, () => this.optionsChanged());
  readonly #internals?: ElementInternals;
  // It sees the inline script, and the `prop-*` attributes, which `observedAttributes` cannot list in advance.
  readonly #attributes = new MutationObserver((records) => this.#attributesChanged(records));
  readonly #warnings = new Set<string>();
  #leaving?: ReturnType<typeof setTimeout>;

  constructor(
    element: ReactiveElement & PageEffect['options'],
    /** Runs the element's pending update now. */
    private readonly updateNow: () => void,
  ) {
    super(element, element, element, PAGE_RULES);
    this.#internals = element.attachInternals?.();
    element.addController(this);
  }

  get stage(): StageOnPage | undefined {
    return StageMembers.stageOf(this);
  }

  get isDetached(): boolean {
    return !this.element.isConnected;
  }

  get ready(): Promise<void> {
    const { ready, loader } = this.effect;
    const isIdle = (): boolean => loader.progress === undefined && loader.ready === ready;
    const source = 'it has a preset, a src, a model or a <script type="application/json">';
    if (isIdle())
      warnIfStillWaiting(this.element, () => isIdle() && (this.isDetached ? 'it is put in a document' : source));
    return ready;
  }

  hostConnected(): void {
    clearTimeout(this.#leaving);
    this.#attributes.observe(this.element, { attributes: true, childList: true, characterData: true, subtree: true });
    if (isBeingParsed(this.element))
      this.element.ownerDocument.addEventListener('readystatechange', () => this.element.requestUpdate(), {
        once: true,
      });
    StageMembers.join(this);
    this.element.requestUpdate();
  }

  hostUpdated(): void {
    this.optionsChanged();
  }

  hostDisconnected(): void {
    this.#attributes.disconnect();
    this.followTarget.disconnect();
    this.surroundings.disconnect();
    StageMembers.leave(this);
    // A move is a removal and an insertion in one task, and should not load again.
    this.#leaving = setTimeout(() => {
      this.effect.release();
      this.surroundings.release();
    });
  }

  override beforeFlush(): void {
    this.#attributesChanged(this.#attributes.takeRecords());
    if (!this.isDetached) this.updateNow();
    super.beforeFlush();
  }

  chooseSource(): Source | undefined {
    const hasDepth = this.effect.settings.steer.includes('orbit') || this.stage?.stage.hasDepth;
    return sourceOf(this.options, hasDepth, () => inlineScriptOf(this.element));
  }

  adjust(hasNewOptions: boolean): boolean {
    if (!hasNewOptions || this.isDetached) return false;
    if (this.surroundings.connect() && this.effect.error) this.effect.loader.reload();
    if (this.followTarget.connect()) this.#checkMarkup();
    return false;
  }

  stateChanged(): void {
    const { ended, drained, error, loader } = this.effect;
    setStates(this.#internals, { ended, drained, error, loading: loader.isLoading });
  }

  propertyAttributes(): [string, string][] {
    const names = this.element.getAttributeNames().filter(isPropertyAttribute);
    return names.map((name) => [name, this.element.getAttribute(name)!]);
  }

  warn(message: string): void {
    warn(this.element, message);
  }

  warnOfBadValue(name: string, text: string, problem: string): void {
    warnOfBadValue(this.element, name, text, problem);
  }

  /** Waits until the effect has loaded, since the rest of the page may be yet to come. */
  #checkMarkup(): void {
    const { element, effect } = this;
    const { settings, loader } = effect;
    const isWired = settings.trigger || settings.follow || settings.for || settings.steer || settings.target;
    if (!isWired && !hasOddAttributes(element)) return;
    Promise.all([loadMarkupChecks(), loader.isLoading && loader.ready]).then(
      ([{ warningsAbout }]) => {
        if (!element.isConnected) return;
        const [target, model] = [this.followTarget.target(), effect.playback?.model];
        for (const warning of warningsAbout({ element, settings, target, model })) {
          if (!this.#warnings.has(warning)) this.warn(warning);
          this.#warnings.add(warning);
        }
      },
      () => {},
    );
  }

  #attributesChanged(records: readonly MutationRecord[]): void {
    if (records.some(({ attributeName: name }) => !name || name === 'hidden' || isPropertyAttribute(name)))
      this.element.requestUpdate();
  }
}

/** Whether the page's parser may still be in the middle of the element's script. */
function isBeingParsed(element: Element): boolean {
  if (element.ownerDocument.readyState !== 'loading') return false;
  for (let node: Node | null = element; node; node = node.parentNode) if (node.nextSibling) return false;
  return true;
}

/** The text of an element's JSON script, once all of it is there. */
function inlineScriptOf(element: Element): string | undefined {
  const text = element.querySelector(':scope > script[type="application/json" i]')?.textContent;
  return text?.trim() && !isBeingParsed(element) ? text : undefined;
}
