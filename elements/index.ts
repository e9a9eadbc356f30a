import { NeutrinoEffect } from './neutrino-effect.js';
import { NeutrinoStage } from './neutrino-stage.js';

export { compileEffect, loadPreset, parseEffect } from '../src/compile.js';
export type { EffectSpec } from '../src/formats/spec/types.js';
export { NeutrinoError } from '../src/errors.js';
export * from './gestures/index.js';
export { NeutrinoEffect, NeutrinoStage };

declare global {
  interface HTMLElementTagNameMap {
    'neutrino-stage': NeutrinoStage;
    'neutrino-effect': NeutrinoEffect;
  }
}

// The stage goes first, so that effects find it. A second copy of the library leaves the first in charge.
if (!customElements.get('neutrino-stage')) customElements.define('neutrino-stage', NeutrinoStage);
if (!customElements.get('neutrino-effect')) customElements.define('neutrino-effect', NeutrinoEffect);
