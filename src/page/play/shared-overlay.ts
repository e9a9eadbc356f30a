import { NeutrinoEffect } from '../../../elements/neutrino-effect.js';
import { NeutrinoStage } from '../../../elements/neutrino-stage.js';

/** How many milliseconds it stays after the last effect, so that a row of calls needs only one canvas. */
const LINGER = 700;

let stage: NeutrinoStage | undefined;
let removal: ReturnType<typeof setTimeout> | undefined;

function create<Kind extends CustomElementConstructor>(tag: string, kind: Kind): InstanceType<Kind> {
  if (!customElements.get(tag)) customElements.define(tag, kind);
  return document.createElement(tag) as InstanceType<Kind>;
}

/** The stage that all calls of `play` share. It is in the document from now on, until `leaveOverlay` finds it empty. */
export function openOverlay(): NeutrinoStage {
  clearTimeout(removal);
  if (stage?.isConnected) return stage;
  // Each call looks at the user's wish for itself.
  stage = Object.assign(create('neutrino-stage', NeutrinoStage), { overlay: true, reducedMotion: 'play' });
  return (document.body ?? document.documentElement).appendChild(stage);
}

export const createEffect = (): NeutrinoEffect => create('neutrino-effect', NeutrinoEffect);

export function leaveOverlay(effect: NeutrinoEffect): void {
  effect.remove();
  if (stage?.firstChild) return;
  clearTimeout(removal);
  removal = setTimeout(() => {
    stage?.remove();
    stage = undefined;
  }, LINGER);
}
