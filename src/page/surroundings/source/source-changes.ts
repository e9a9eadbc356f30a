import { autoUpdate } from '@floating-ui/dom';
import { flatPath } from '../../flat-tree.js';
import { displayedIn, generatedIn, isElement, matches } from '../geometry/box.js';
import { reveal } from '../painting/reveal.js';

const CONTENT_EVENTS = ['load', 'error', 'loadeddata', 'suspend', 'seeked', 'input', 'change', 'toggle', 'scroll'];
/** Anywhere on the page, these may come with another theme: a style sheet has loaded, a switch is set, or colours have faded. */
const THEME_EVENTS = ['load', 'change', 'transitionend', 'animationend'];
/** The styles that a theme changes. Those that move or hide a source are not among them. */
const THEMED =
  `color background-color background-image border-color border-radius box-shadow text-shadow filter fill stroke
stop-color font-family font-size font-weight font-style letter-spacing text-transform text-decoration-line text-align
-webkit-text-fill-color -webkit-text-stroke-color color-scheme content`.split(/\s/);

/** The styles that move or hide a part within a source. */
const PLACING = 'opacity transform translate rotate scale clip-path inset width height'.split(' ');

/**
 * Text that is another whenever a change of styles alone would show in an element's picture.
 * @param last The text before, which still tells what parts are hidden if an `!important` now hides them all.
 */
export function themeOf(root: Element, last = ''): string {
  const elements = displayedIn(root).flatMap((each) =>
    each.localName === 'svg' ? [each, ...each.querySelectorAll('*')] : each,
  );
  // A part that never comes to rest, such as a spinner, would make every theme a new one.
  const effects = root.getAnimations({ subtree: true }).map(({ effect }) => effect as KeyframeEffect);
  const moving = new Set(effects.map((effect) => effect.getTiming().iterations === Infinity && effect.target));
  const hideAgain = reveal(root);
  const own = getComputedStyle(root);
  const values: unknown[] = [[...root.ownerDocument.fonts].filter(({ status }) => status === 'loaded').length];
  let shown = '';
  for (const each of elements)
    for (const style of [each === root ? own : getComputedStyle(each), ...generatedIn(each)]) {
      const names = style === own || (each !== root && moving.has(each)) ? THEMED : [...THEMED, ...PLACING];
      values.push(names.map((name) => style.getPropertyValue(name)));
      shown += style.visibility;
    }
  if (own.visibility !== 'visible') [shown] = last.split(',');
  hideAgain();
  return [shown, values].join();
}

export type Change = 'place' | 'styles' | 'content';

export interface Watch {
  /** Tells at once of what is still queued. */
  hearQueued(): void;
  /** Extends the watch to the open shadow roots that the element now shows. */
  enterShadows(): void;
}

/** Tells of all that may move an element or change its look, until `signal` aborts. */
export function watchChanges(
  element: Element,
  stage: Element | undefined,
  tell: (change: Change) => void,
  signal: AbortSignal,
): Watch {
  const { ownerDocument } = element;
  const isRestyling = ({ target, attributeName }: MutationRecord): boolean =>
    target === element && /^(style|class|aria-.*|data-.*|inert|disabled)$/.test(attributeName ?? '');
  const hearEdits = (records: MutationRecord[]): void => {
    const own = records.filter(
      ({ target }) =>
        !(
          isElement(target) &&
          matches(target, 'neutrino-stage, neutrino-stage *') &&
          stage &&
          flatPath(stage).includes(element)
        ),
    );
    if (own.length) tell(own.every(isRestyling) ? 'styles' : 'content');
  };
  const hearThemes = (records: MutationRecord[]): void => void (records.length && tell('styles'));
  const [edits, themes] = [new MutationObserver(hearEdits), new MutationObserver(hearThemes)];
  const everything = { subtree: true, childList: true, characterData: true, attributes: true };
  for (const ancestor of flatPath(element).slice(1)) themes.observe(ancestor, { attributes: true });
  if (ownerDocument.head) themes.observe(ownerDocument.head, everything);

  const listening = { signal, capture: true, passive: true };
  function hearTheme(event: Event): void {
    // Revealing a hidden source sets off transitions of its own, and would never end if those counted.
    if ((event as TransitionEvent).propertyName !== 'visibility' || getComputedStyle(element).visibility === 'visible')
      tell('styles');
  }
  const entered = new WeakSet<Node>();
  // Neither mutations nor these events leave a shadow root.
  function enter(root: Node | null): void {
    if (!root || entered.has(root)) return;
    entered.add(root);
    edits.observe(root, everything);
    for (const type of CONTENT_EVENTS) root.addEventListener(type, () => tell('content'), listening);
    for (const type of THEME_EVENTS) root.addEventListener(type, hearTheme, listening);
  }
  [element, element.shadowRoot].forEach(enter);
  for (const type of THEME_EVENTS) ownerDocument.addEventListener(type, hearTheme, listening);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => tell('styles'), listening);
  ownerDocument.fonts.addEventListener('loadingdone', () => tell('styles'), listening);
  const stops = [element, stage ?? []].flat().map((each) => autoUpdate(each, null, () => tell('place')));
  signal.addEventListener('abort', () => {
    for (const observer of [edits, themes]) observer.disconnect();
    for (const stop of stops) stop();
  });
  return {
    hearQueued: () => (hearEdits(edits.takeRecords()), hearThemes(themes.takeRecords())),
    enterShadows: () => displayedIn(element).forEach(({ shadowRoot }) => enter(shadowRoot)),
  };
}
