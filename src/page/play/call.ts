import { sourceOf, type LoadedEffect, type LoadRequest, type Source } from '../../assets/effects/effect-source.js';
import { loadEffect } from '../../assets/effects/load-effect.js';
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

  /** The loader, the listeners and the reader of properties are each downloaded only for a call that needs them. */
  async load(source: Source, request: LoadRequest): Promise<LoadedEffect> {
    if (source.origin.kind !== 'preset')
      import('../../assets/effects/prefetch.js').then(
        ({ prefetchFor }) => prefetchFor(source),
        () => {},
      );
    const loading = loadEffect(source, request);
    await Promise.all([loading, this.#listen(), this.#takeProperties(loading)]);
    return loading;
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
    this.colours?.dropAll();
  }

  async #takeProperties(loading: Promise<LoadedEffect>): Promise<void> {
    if (this.options.properties == null && typeof this.effect.settings.duration !== 'number') {
      const { model } = await loading;
      if (![...model.properties, ...model.lists].some(({ css }) => css)) return;
    }
    if (this.Reader) return;
    const { PageColours, PropertyReader } = await import('../page-properties.js').catch(
      missingChunk('property reader'),
    );
    this.Reader = PropertyReader;
    this.colours = new PageColours(this.element, () => this.optionsChanged());
  }

  async #listen(): Promise<void> {
    const { trigger, follow, steer } = this.effect.settings;
    if (this.followTarget || !(trigger || follow || steer)) return;
    const { wire } = await import('../wiring/wire.js').catch(missingChunk('listeners'));
    if (!this.effect.isRemoved) (this.followTarget ??= wire(this)).connect();
  }
}
