import { hasOwnTextures, sourceOf, type Source } from '../../assets/effects/effect-source.js';
import type { LoadRequest } from '../../assets/effects/load-effect.js';
import { holdPreset, withDrawnTextures, type LoadedEffect } from '../../assets/effects/load-preset.js';
import { warn, warnOfBadValue } from '../../playback/options/define-options.js';
import { missingChunk } from '../../support/errors.js';
import { PageEffect } from '../page-effect.js';
import type { EventBindings } from '../wiring/event-bindings.js';
import type { Overlay } from './overlay.js';

/** The effect of one call of `play()` or `preload()`, on the overlay until it is removed. */
export class Call extends PageEffect {
  followTarget?: EventBindings;
  readonly warnOfBadValue = warnOfBadValue;

  constructor(
    readonly stage: Overlay,
    options: PageEffect['options'],
  ) {
    super(stage.element, options);
    stage.effects.push(this.effect);
  }

  chooseSource(): Source | undefined {
    return sourceOf(this.options);
  }

  /** A page that plays only presets, and follows nothing, downloads neither the loader nor the code that listens. */
  async load(source: Source, request: LoadRequest): Promise<LoadedEffect> {
    const [loaded] = await Promise.all([loadAnyEffect(source, request), this.#listen()]);
    return loaded;
  }

  adjust(hasNewOptions: boolean): boolean {
    if (hasNewOptions) this.surroundings.connect();
    return false;
  }

  warn(message: string): void {
    warn(`play(): ${message}`);
  }

  removed(): void {
    const { effects } = this.stage;
    effects.splice(effects.indexOf(this.effect), 1);
    this.followTarget?.disconnect();
    this.surroundings.disconnect();
    this.surroundings.release();
    this.colours.dropAll();
  }

  async #listen(): Promise<void> {
    const { trigger, follow, steer } = this.effect.settings;
    if (this.followTarget || !(trigger || follow || steer)) return;
    const { wire } = await import('../wiring/wire.js').catch(missingChunk('listeners'));
    if (!this.effect.isRemoved) (this.followTarget ??= wire(this)).connect();
  }
}

async function loadAnyEffect(source: Source, request: LoadRequest): Promise<LoadedEffect> {
  const { origin } = source;
  if (origin.kind === 'preset' && !hasOwnTextures(source))
    return withDrawnTextures(await holdPreset(origin.value, request.signal), request.signal);
  const { loadEffect } = await import('../../assets/effects/load-effect.js').catch(missingChunk('loader'));
  return loadEffect(source, request);
}
