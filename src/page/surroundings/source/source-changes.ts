import { autoUpdate } from '@floating-ui/dom';
import { flatPath } from '../../flat-tree.js';
import { displayedIn, generatedIn } from '../geometry/box.js';

const CONTENT_EVENTS = ['load', 'error', 'loadeddata', 'suspend', 'seeked', 'input', 'change', 'toggle', 'scroll'];
/** Anywhere on the page, these may come with another theme: a style sheet has loaded, a switch is set, or colours have faded. */
const THEME_EVENTS = ['load', 'change', 'transitionend'];
/** The styles that a theme changes. Those that move or hide a source are not among them. */
const THEMED =
  `color background-color background-image border-color border-radius box-shadow text-shadow filter fill stroke
stop-color font-family font-size font-weight font-style letter-spacing text-transform text-decoration-line text-align
-webkit-text-fill-color -webkit-text-stroke-color color-scheme content`.split(/\s/);

/** Text that is another whenever a change of styles alone would show in an element's picture. */
export function themeOf(root: Element): string {
  const elements = displayedIn(root).flatMap((each) =>
    each.localName === 'svg' ? [each, ...each.querySelectorAll('*')] : each,
  );
  const styles = elements.flatMap((each) => [getComputedStyle(each), ...generatedIn(each)]);
  const loaded = [...root.ownerDocument.fonts].filter(({ status }) => status === 'loaded');
  return [loaded.length, ...styles.flatMap((style) => THEMED.map((name) => style.getPropertyValue(name)))].join();
}

export type Change = 'place' | 'styles' | 'content';

/** Tells of all that may move an element or change its look, until `signal` aborts. Returns a function that tells at once of what is still queued. */
export function watchChanges(
  element: Element,
  stage: Element | undefined,
  tell: (change: Change) => void,
  signal: AbortSignal,
): () => void {
  const { ownerDocument } = element;
  const isRestyling = ({ target, attributeName }: MutationRecord): boolean =>
    target === element && /^(style|class|aria-.*|data-.*|inert|disabled)$/.test(attributeName ?? '');
  const hearEdits = (records: MutationRecord[]): void => {
    const own = records.filter(
      ({ target }) => !(target as Partial<Element>).closest?.('neutrino-stage') || !element.contains(stage ?? null),
    );
    if (own.length) tell(own.every(isRestyling) ? 'styles' : 'content');
  };
  const hearThemes = (records: MutationRecord[]): void => void (records.length && tell('styles'));
  const [edits, themes] = [new MutationObserver(hearEdits), new MutationObserver(hearThemes)];
  const everything = { subtree: true, childList: true, characterData: true, attributes: true };
  for (const root of [element, element.shadowRoot]) if (root) edits.observe(root, everything);
  for (const ancestor of flatPath(element).slice(1)) themes.observe(ancestor, { attributes: true });
  if (ownerDocument.head) themes.observe(ownerDocument.head, everything);

  const listening = { signal, capture: true, passive: true };
  for (const type of CONTENT_EVENTS) element.addEventListener(type, () => tell('content'), listening);
  for (const type of THEME_EVENTS) ownerDocument.addEventListener(type, () => tell('styles'), listening);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => tell('styles'), listening);
  ownerDocument.fonts.addEventListener('loadingdone', () => tell('styles'), listening);
  const stops = [element, stage ?? []].flat().map((each) => autoUpdate(each, null, () => tell('place')));
  signal.addEventListener('abort', () => {
    for (const observer of [edits, themes]) observer.disconnect();
    for (const stop of stops) stop();
  });
  return () => (hearEdits(edits.takeRecords()), hearThemes(themes.takeRecords()));
}
