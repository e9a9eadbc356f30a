import { NeutrinoStage } from '../neutrino-stage.js';

export { NeutrinoStage };

declare global {
  interface HTMLElementTagNameMap {
    'neutrino-stage': NeutrinoStage;
  }
}

// A second copy of the library leaves the first in charge.
if (!customElements.get('neutrino-stage')) customElements.define('neutrino-stage', NeutrinoStage);
