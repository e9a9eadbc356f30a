/** Colours whose meaning comes from the page, and can change with its theme. */
const DEPENDS_ON_PAGE = /var\(|light-dark\(|currentcolor|^\s*(canvas|accent|button|field|highlight|\w+text)\w*\s*$/i;
const TRANSITION_EVENTS = ['transitionrun', 'transitionstart', 'transitionend', 'transitioncancel'];

const PROBE_STYLE =
  'display: contents; transition: 1ms step-start; transition-property: background-color, color; forced-color-adjust: none';

interface Probe {
  element: HTMLElement;
  colour: string;
}

/**
 * Works out what such colours are at an element, and tells when that changes. Each is the background of an element that
 * has no box. A transition on it is the only way to hear of a change without asking at every frame.
 */
export class PageColours {
  readonly #probes = new Map<string, Probe>();
  readonly #inUse = new Set<string>();

  constructor(
    private readonly element: Element,
    private readonly onChange: () => void,
  ) {}

  /** Whether any colour is different from when it was last resolved. */
  get haveChanged(): boolean {
    for (const { element, colour } of this.#probes.values())
      if (getComputedStyle(element).backgroundColor !== colour) return true;
    return false;
  }

  /** A colour as it is now. Text that does not depend on the page comes back as it is, and so does an unset variable. */
  resolve(text: string): string {
    if (!DEPENDS_ON_PAGE.test(text)) return text;
    const probe = this.#probes.get(text) ?? this.#createProbe(text);
    this.#inUse.add(text);
    probe.colour = getComputedStyle(probe.element).backgroundColor;
    return probe.colour === 'rgba(0, 0, 0, 0)' ? text : probe.colour;
  }

  /** Stops watching the colours that have not been resolved since the last call. */
  dropUnused(): void {
    for (const [text, { element }] of this.#probes) {
      if (this.#inUse.has(text)) continue;
      element.remove();
      this.#probes.delete(text);
    }
    this.#inUse.clear();
  }

  dropAll(): void {
    this.#inUse.clear();
    this.dropUnused();
  }

  #createProbe(text: string): Probe {
    const element = this.element.shadowRoot!.appendChild(document.createElement('span'));
    element.style.cssText = PROBE_STYLE;
    // Unlike `color`, this is not inherited, so an unset variable shows as transparent and not as the text's colour.
    element.style.backgroundColor = text;
    for (const type of TRANSITION_EVENTS)
      element.addEventListener(type, (event) => (event.stopPropagation(), this.haveChanged && this.onChange()));
    return this.#probes.set(text, { element, colour: '' }).get(text)!;
  }
}
