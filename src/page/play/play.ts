import { hasSameTextures, isSameEffect, type SourceOptions } from '../../assets/effects/effect-source.js';
import { loadEngine } from '../../assets/effects/load-engine.js';
import type { Surroundings } from '../../playback/hosts.js';
import { optionNames, type EffectSettings } from '../../playback/options/option-table.js';
import { parsePosition } from '../../playback/options/values.js';
import { presetNamed } from '../../presets/find-preset.js';
import { PLANNED } from '../../presets/planned.js';
import { Duration } from '../../runtime/sim/stepping/duration.js';
import { isObject } from '../../support/arguments.js';
import { describe, textOf } from '../../support/describe.js';
import { NeutrinoError } from '../../support/errors.js';
import { tidy } from '../../support/quantities.js';
import { clientPointOf } from '../event-point.js';
import { findElement, isSelector } from '../find-element.js';
import { Call } from './call.js';
import { isPointless, keepsStill, LESS_MOTION, pinned, type Playable, type PlayOptions } from './options.js';
import { Overlay } from './overlay.js';

/** Each of these asks for an effect that runs, where `at` alone asks for one burst. */
const RUNNING = ['duration', 'loop', 'repeat', 'follow'] as const;
const OPTIONS = optionNames('choice', 'textures', 'placement', 'playing', 'page');

let overlay: Overlay | undefined;
/** The effects that `preload()` keeps, by what they are and the properties that they were given. */
const preloaded = new Map<Call, string>();

/**
 * Plays an effect over the page. It resolves when the last particle is gone or `signal` aborts; at once on a server, and
 * for a user who asks for less motion. It rejects with a `NeutrinoError` if the effect cannot be played.
 */
export function play(what: Playable, options?: PlayOptions | null): Promise<void> {
  return run('play', what, options, async (call, isBurst, listening) => {
    const { effect } = call;
    let arrived = 0;
    effect.addEventListener('arrive', (event) => (arrived += (event as CustomEvent<{ count: number }>).detail.count));
    if (options?.onarrive) effect.addEventListener('arrive', options.onarrive as EventListener);
    if (options?.onload && !keepsStill(options)) effect.addEventListener('load', options.onload);
    const ended = new Promise((resolve) => effect.addEventListener('ended', resolve));
    await effect.ready;
    checkElements(call);
    const playing = (isBurst ? effect.burst() : ended).then(() => false);
    if (await Promise.race([whenUnwanted(effect.settings, options, listening), playing])) {
      const count = (effect.playback?.countArrivals(isBurst) ?? 0) - arrived;
      if (count > 0) effect.dispatchEvent(new CustomEvent('arrive', { detail: { count } }));
    }
    effect.remove();
  });
}

/** Resolves if the user asks for less motion, or has the tab hidden for all the time in which the effect would emit. */
function whenUnwanted(
  { duration, loop, trigger }: EffectSettings,
  options: PlayOptions | null | undefined,
  listening: AbortController,
): Promise<true> {
  return new Promise((resolve) => {
    const skipIf = (isUnwanted: boolean): void => void (isUnwanted && resolve(true));
    skipIf(keepsStill(options));
    matchMedia(LESS_MOTION).addEventListener('change', () => skipIf(keepsStill(options)), listening);
    if (!document.hidden || loop || trigger || duration === Infinity) return;
    if (typeof duration === 'number') setTimeout(() => skipIf(document.hidden), 1000 * duration);
    else resolve(true);
  });
}

/**
 * Takes what `play()` takes, and does all that it would wait for: downloading, compiling, and starting WebGL. It
 * resolves when the next `play()` of that effect would draw at once. All that is kept until `signal` aborts.
 */
export function preload(what: Playable, options?: PlayOptions | null): Promise<void> {
  return run('preload', what, options, async (call) => {
    const { effect, stage } = call;
    const change = (changes: PlayOptions): void => (Object.assign(call.options, changes), call.optionsChanged());
    change({ trigger: true, hidden: true });
    await effect.ready;
    // Browsers compile scripts, kernels and shaders as they first run. This frame is gone before the page shows it.
    change({ hidden: false });
    void effect.burst();
    effect.step(new Duration(0.05));
    stage.stage.frame();
    effect.restart();
    call.followTarget?.disconnect();
    change({ hidden: true, source: null, target: null, obstacles: null, follow: null });
    call.surroundings.disconnect();
    stage.stage.frame();

    // One that is kept for good takes the place of any that are the same.
    const properties = textOf(call.options.properties);
    for (const [other, its] of preloaded) {
      const [mine, theirs] = [call, other].map((each) => each.chooseSource());
      if (!options?.signal && its === properties && isSameEffect(mine, theirs) && hasSameTextures(mine, theirs))
        release(other);
    }
    preloaded.set(call, properties);
    options?.signal?.addEventListener('abort', () => release(call));
  });
}

/** Draws the shapes that most presets use, and keeps them, so that a first call need not. */
export async function warmUp(): Promise<void> {
  const { drawings } = await loadEngine();
  for (const shape of ['dot', 'circle', 'spark', 'paper'])
    await drawings.hold(`drawn:${shape}`, new AbortController().signal);
}

function release(call: Call): void {
  preloaded.delete(call);
  call.effect.remove();
  call.stage.leave();
}

/** Puts an effect on the overlay, and does the work with it. If the work fails or is cut short, the effect is removed. */
async function run(
  name: string,
  what: Playable,
  options: PlayOptions | null | undefined,
  work: (call: Call, isBurst: boolean, listening: AbortController) => Promise<void>,
): Promise<void> {
  if (typeof document === 'undefined') return;
  const wrong = (reason: string): NeutrinoError => new NeutrinoError('bad-argument', `${name}()${reason}`);
  if (what == null || what === '') throw wrong(" takes a preset's name, an address or an effect");
  if (options != null && !isObject(options))
    throw wrong(` takes options such as { at: element }, not ${describe(options)}`);
  const { at, signal, ...others } = options ?? {};
  // An event that has no place, such as one on the window, plays in the middle.
  const place = at instanceof Event && pinned(at) === at ? 'center' : pinned(at);
  if (place != null && !clientPointOf(place) && !parsePosition(place))
    throw wrong(`: "at" takes an element, an event or [x, y], not ${describe(at)}`);
  const choice = choiceOf(what);
  if (choice.preset) presetNamed(choice.preset, PLANNED);
  if (signal?.aborted || isPointless(options)) return;

  const isBurst = place != null && RUNNING.every((key) => !others[key]);
  // Beside a burst, the effect itself stays empty.
  const timing = isBurst ? { generatorsPaused: true } : { duration: others.loop ? undefined : 'auto' };
  const stage = (overlay ??= new Overlay());
  const listening = new AbortController();
  let cutShort!: () => void;
  const isCutShort = new Promise<boolean>((resolve) => (cutShort = () => resolve(true)));
  stage.enter(cutShort);
  const given = { position: place, ...timing, ...choice, ...settingsOf(others) };
  const call = new Call(stage, given);
  try {
    const failure = new Promise<never>((_, reject) => {
      // The caller gets the error, so the console need not.
      const claim = (event: Event): void => (event.preventDefault(), reject((event as ErrorEvent).error as Error));
      for (const target of [call.effect, stage.element]) target.addEventListener('error', claim, listening);
      stage.ready.catch(reject);
    });
    signal?.addEventListener('abort', cutShort, listening);

    call.effect.invalidate();
    if (await Promise.race([isCutShort, failure, work(call, isBurst, listening)])) call.effect.remove();
  } catch (error) {
    call.effect.remove();
    throw error;
  } finally {
    listening.abort();
    stage.leave(cutShort);
  }
}

function choiceOf(what: Playable): SourceOptions {
  if (what instanceof URL) return { src: what };
  if (typeof what !== 'string' || (!/^\s*data:/.test(what) && /[{\n]/.test(what.trim()))) return { model: what };
  // A bare word that is no preset's name is a misspelt one, and its error lists the right ones.
  return /[/.:?]/.test(what) ? { src: what } : { preset: tidy(what) || what };
}

/** The effect's options, with all other keys in `properties`. */
function settingsOf(given: PlayOptions): object {
  const entries = Object.entries(given).filter(
    ([key, value]) => value !== undefined && !['reducedMotion', 'onload', 'onarrive'].includes(key),
  );
  const own = Object.fromEntries(entries.filter(([key]) => OPTIONS.includes(key)));
  const loose = entries.filter(([key]) => !OPTIONS.includes(key));
  if (!loose.length) return own;
  const named = own.properties instanceof Map ? own.properties : Object.entries(own.properties ?? {});
  return { ...own, properties: Object.fromEntries([...loose, ...named]) as object };
}

/** A tag waits for its source for as long as it takes, but a call would then never be over. */
function checkElements(call: Call): void {
  const { target } = call.effect.settings;
  if (target && !findElement(target, call.element))
    call.warn(`the target, ${describe(target)}, matches nothing so far`);
  const { source } = call.options as PlayOptions;
  // Once its place is known, `onload` is free to remove it.
  if (!source || (call.surroundings as Surroundings).centre) return;
  const element = typeof source === 'string' && !isSelector(source) ? null : findElement(source, call.element);
  const box = element?.getBoundingClientRect?.();
  if (box?.width && box.height) return;
  const problem = element ? 'is not shown, or has no size' : 'matches nothing';
  throw new NeutrinoError('bad-argument', `play(): the source, ${describe(source)}, ${problem}`);
}
