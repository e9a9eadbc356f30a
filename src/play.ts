// `play` and `preload` for pages that should not wait for them: this holds only what cannot wait until the runtime is there.
import { isPointless, keepsStill, pinned, Playable, PlayOptions } from './page/play/options.js';
import { findPreset } from './presets/find-preset.js';
import { HEAD_STARTS } from './presets/planned.js';
import { isObject } from './support/arguments.js';
import { missingChunk } from './support/errors.js';

export type { Playable, PlayOptions };

type Runtime = typeof import('./page/play/play.js');

let runtime: Runtime | undefined;

async function loadRuntime(): Promise<Runtime> {
  // The runtime imports the engine itself, but that would be one more round trip.
  const parts = Promise.all([import('./page/play/play.js'), import('./assets/effects/engine.js')]);
  return ([runtime] = await parts.catch(missingChunk('runtime')))[0];
}

async function call(name: 'play' | 'preload', what: Playable, options?: PlayOptions | null): Promise<void> {
  if (typeof document === 'undefined') return;
  const preset = findPreset(what, HEAD_STARTS);
  if (preset && isPointless(options)) return;
  // What the runtime will ask for comes in the same round trip as it does. It says so if a part fails.
  if (preset) HEAD_STARTS[preset]().catch(() => {});
  const mayHaveProperties = Object.keys(options ?? {}).some((key) => !/^(at|signal|on.*|reducedMotion)$/.test(key));
  if (mayHaveProperties) import('./page/page-properties.js').catch(() => {});
  const given = isObject(options) ? { ...options, at: pinned(options.at) as PlayOptions['at'] } : options;
  return (runtime ?? (await loadRuntime()))[name](what, given);
}

/**
 * Plays an effect over the page. It resolves when the last particle is gone or `signal` aborts; at once on a server, and
 * for a user who asks for less motion. It rejects with a `NeutrinoError` if the effect cannot be played.
 */
export const play: Runtime['play'] = (what, options) => call('play', what, options);

/** Takes what `play()` takes, and resolves when the next `play()` of that effect would draw at once. */
export const preload: Runtime['preload'] = (what, options) => call('preload', what, options);

/** With the runtime there, a first call waits only for its preset. */
function warmUpWhenIdle(): void {
  // Safari has no idle callbacks.
  (globalThis.requestIdleCallback ?? setTimeout)(() => {
    const savesData = (navigator as { connection?: { saveData?: boolean } }).connection?.saveData;
    if (!savesData && !keepsStill())
      loadRuntime()
        .then(({ warmUp }) => warmUp())
        .catch(() => {});
  });
}

if (globalThis.document?.readyState === 'complete') warmUpWhenIdle();
else if (globalThis.document) addEventListener('load', warmUpWhenIdle);
