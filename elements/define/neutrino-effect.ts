// An effect needs a stage, and finds one at once if that tag is registered first.
import './neutrino-stage.js';
import { NeutrinoEffect } from '../neutrino-effect.js';

export { NeutrinoEffect };

declare global {
  interface HTMLElementTagNameMap {
    'neutrino-effect': NeutrinoEffect;
  }
}

if (!customElements.get('neutrino-effect')) customElements.define('neutrino-effect', NeutrinoEffect);
