import { findPresetFile } from '../../presets/files.js';
import { describe } from '../../support/describe.js';
import { NeutrinoError } from '../../support/errors.js';
import type { NeutrinoErrorEvent } from '../../../elements/event-types.js';
import type { NeutrinoEffect } from '../../../elements/neutrino-effect.js';
import { checkSource, placeOf, settingsOf, sourceOf, type Playable, type PlayOptions } from './options.js';
import { createEffect, leaveOverlay, openOverlay } from './shared-overlay.js';

/** Each of these asks for an effect that runs, where `at` alone asks for one burst. */
const RUNNING = ['duration', 'loop', 'repeat', 'follow'] as const;

/**
 * Plays an effect over the page. It resolves when the last particle is gone or `signal` aborts; at once on a server, and
 * for a user who asks for less motion. It rejects with a `NeutrinoError` if the effect cannot be played.
 */
export async function play(what: Playable, options: PlayOptions | null = {}): Promise<void> {
  if (typeof document === 'undefined') return;
  if (options != null && Object.prototype.toString.call(options) !== '[object Object]')
    throw new NeutrinoError('bad-argument', `play() takes options such as { at: element }, not ${describe(options)}`);
  const { at, signal, reducedMotion, onload, onarrive, ...others } = options ?? {};
  const source = sourceOf(what);
  const place = at == null ? undefined : placeOf(at);
  const lessMotion = matchMedia(reducedMotion === 'play' ? 'not all' : '(prefers-reduced-motion: reduce)');
  const isMisspelt = source.preset != null && !findPresetFile(source.preset);
  if (signal?.aborted || (lessMotion.matches && !isMisspelt)) return;

  const stage = openOverlay();
  const effect = createEffect();
  const call = new AbortController();
  try {
    const isBurst = place !== undefined && RUNNING.every((key) => !others[key]);
    // Beside a burst, the effect itself stays empty.
    const timing = isBurst ? { generatorsPaused: true } : { duration: others.loop ? undefined : 'auto' };
    Object.assign(effect, place && { position: place }, timing, source, settingsOf(others));
    if (onload) effect.addEventListener('load', onload);
    if (onarrive) effect.addEventListener('arrive', onarrive);
    stage.append(effect);
    await new Promise<void>((resolve, reject) => {
      const listening = { signal: call.signal };
      const end = (): void => resolve();
      signal?.addEventListener('abort', end, listening);
      // As when a router replaces the body.
      effect.addController({ hostDisconnected: end });
      lessMotion.addEventListener('change', end, listening);
      for (const target of [effect, stage])
        target.addEventListener('error', (event) => reject(claim(event)), listening);
      void whenOver(effect, isBurst).then(end, reject);
    });
  } finally {
    call.abort();
    leaveOverlay(effect);
  }
}

/** The caller gets the error, so the console need not. */
function claim(event: Event): NeutrinoError {
  event.preventDefault();
  return (event as NeutrinoErrorEvent).error;
}

async function whenOver(effect: NeutrinoEffect, isBurst: boolean): Promise<void> {
  const ended = new Promise((resolve) => effect.addEventListener('ended', resolve));
  await effect.ready;
  checkSource(effect.source);
  await (isBurst ? effect.burst() : ended);
}
