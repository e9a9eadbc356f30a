// The bundlers of edge servers pick Lit's build for browsers, which needs these as it loads. Its build for Node takes
// them from the same package.
import { CSSStyleSheet, customElements, HTMLElement } from '@lit-labs/ssr-dom-shim';

const missing = Object.entries({ HTMLElement, CSSStyleSheet, customElements }).filter(
  ([name]) => !(name in globalThis),
);
Object.assign(globalThis, Object.fromEntries(missing));

/** Other libraries tell a server by its having no `HTMLElement`. The registry stays, as it does with Lit in Node. */
export function removeStandIns(): void {
  for (const [name] of missing) if (name !== 'customElements') Reflect.deleteProperty(globalThis, name);
}
