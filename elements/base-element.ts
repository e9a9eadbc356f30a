// The class that `LitElement` extends, from the package that `lit` takes it from. Importing `lit` itself also runs
// lit-html, which throws on a page whose Content-Security-Policy allows no Trusted Types policy named "lit-html".
// These elements have no templates, and work on such pages.
import { ReactiveElement } from '@lit/reactive-element';
import { checkBooleanAttribute } from './warn.js';

export { css } from '@lit/reactive-element';

/** What the three elements have in common. */
export class BaseElement extends ReactiveElement {
  override attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    checkBooleanAttribute(this, name, old, text);
    super.attributeChangedCallback(name, old, text);
  }

  override connectedCallback(): void {
    // React's server writes `timeScale={2}` as it is, which HTML reads as `timescale`. Its client then sets nothing.
    if (!this.hasUpdated) {
      for (const attribute of (this.constructor as typeof BaseElement).observedAttributes) {
        const text = this.getAttribute(attribute.replaceAll('-', ''));
        if (text !== null && !this.hasAttribute(attribute)) this.attributeChangedCallback(attribute, null, text);
      }
    }
    super.connectedCallback();
  }
}

/** Sets an element's states for `:state()`. Some browsers have none, or take only names that start with `--`. */
export function setStates(internals: ElementInternals | undefined, states: Record<string, unknown>): void {
  try {
    for (const [state, isOn] of Object.entries(states)) internals?.states[isOn ? 'add' : 'delete'](state);
  } catch {
    // They are only for styling, and all else works without them.
  }
}
