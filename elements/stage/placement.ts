import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { css } from '../base-element.js';
import { flatPath } from '../../src/page/flat-tree.js';
import { keepOnTop } from '../../src/page/stage/top-layer.js';

/** A page's own rules for stages and for popovers must not show on an overlay, so most of its rules are important. */
export const PLACEMENT_STYLES = css`
  :host([fill]) {
    position: absolute;
    inset: 0;
    z-index: -1;
    width: 100% !important;
    height: 100% !important;
    margin: 0 !important;
    overflow: clip;
    border-radius: inherit;
  }
  :host([overlay]) {
    position: fixed !important;
    inset: 0 !important;
    z-index: 2147483647;
    width: 100% !important;
    height: 100% !important;
    max-width: none !important;
    max-height: none !important;
    margin: 0 !important;
    padding: 0 !important;
    border: none !important;
    background: none !important;
    box-shadow: none !important;
    transform: none !important;
    translate: none !important;
    rotate: none !important;
    scale: none !important;
    position-area: none !important;
    backdrop-filter: none !important;
    transition: none !important;
    animation: none !important;
    pointer-events: none !important;
  }
  :host([overlay]) slot {
    pointer-events: none;
  }
  :host([overlay])::backdrop {
    display: none !important;
  }
`;

/**
 * `will-change: position` makes a parent hold absolute children as `position: relative` does, but leaves its own
 * `position` to the page. A body may be shorter than the window, where its background is not.
 */
function rulesForParent(stage: HTMLElement): string {
  const filling = `${stage.localName}[fill]`;
  const parent = stage.parentElement ? `:where(:has(> ${filling}))` : ':host';
  return `${parent} { isolation: isolate; will-change: position } :where(body > ${filling}) { position: fixed }`;
}

function adoptRules(root: Document | ShadowRoot, rules: string, signal: AbortSignal): void {
  const sheet = new ((root.ownerDocument ?? root).defaultView?.CSSStyleSheet ?? CSSStyleSheet)();
  sheet.replaceSync(rules);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  signal.addEventListener('abort', () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
  });
}

/** A background stays where it is when its box scrolls. An animation does that without touching the stage's `style`. */
function stayInView(stage: HTMLElement, signal: AbortSignal): void {
  const parent = flatPath(stage)[1];
  // In the body it is fixed.
  if (parent.localName === 'body') return;
  let shift: Animation | undefined;
  function follow(): void {
    shift?.cancel();
    shift = stage.animate({ translate: `${parent.scrollLeft}px ${parent.scrollTop}px` }, { fill: 'both' });
  }
  parent.addEventListener('scroll', follow, { signal, passive: true });
  // A stage that stayed where it was would keep a parent whose content has shrunk from scrolling back.
  const content = new MutationObserver(() => shift && follow());
  content.observe(parent, { childList: true, subtree: true });
  signal.addEventListener('abort', () => (content.disconnect(), shift?.cancel()));
  if (parent.scrollTop || parent.scrollLeft) follow();
}

type Host = ReactiveElement & { readonly overlay: boolean; readonly fill: boolean };

/** Does for `overlay` and `fill` what the stage's own styles cannot. */
export class Placement implements ReactiveController {
  #mode?: 'overlay' | 'fill';
  #current?: AbortController;

  constructor(private readonly host: Host) {
    host.addController(this);
  }

  hostConnected(): void {
    this.hostUpdate();
  }

  hostDisconnected(): void {
    this.#current?.abort();
    this.#mode = undefined;
  }

  hostUpdate(): void {
    const { host } = this;
    const mode = !host.isConnected ? undefined : host.overlay ? 'overlay' : host.fill ? 'fill' : undefined;
    if (mode === this.#mode) return;
    this.#current?.abort();
    this.#mode = mode;
    const { signal } = (this.#current = new AbortController());
    if (mode === 'overlay') keepOnTop(host, signal);
    if (mode !== 'fill') return;
    adoptRules(host.getRootNode() as Document | ShadowRoot, rulesForParent(host), signal);
    stayInView(host, signal);
  }
}
