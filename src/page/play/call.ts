import { sourceOf, type LoadedEffect, type LoadRequest, type Source } from '../../assets/effects/effect-source.js';
import { loadEffect } from '../../assets/effects/load-effect.js';
import { warn, warnOfBadValue } from '../../playback/options/define-options.js';
import { missingChunk } from '../../support/errors.js';
import { PageEffect } from '../page-effect.js';
import { PointerSurroundings } from '../surroundings/pointer-surroundings.js';
import type { EventBindings } from '../wiring/event-bindings.js';
import type { Overlay } from './overlay.js';

/** The effect of one call of `play()` or `preload()`, on the overlay until it is removed. */
export class Call extends PageEffect {
  surroundings: PointerSurroundings = new PointerSurroundings(this);
  followTarget?: EventBindings;
  readonly isAwaited = true;
  readonly warnOfBadValue = warnOfBadValue;
  #source?: Source;

  constructor(
    readonly stage: Overlay,
    options: PageEffect['options'],
  ) {
    super(stage.element, options);
    stage.effects.push(this.effect);
  }

  chooseSource(): Source | undefined {
    // The caller may change its object as soon as the call has returned.
    return (this.#source ??= sourceOf(this.options));
  }

  /** The loader, the listeners and the reader of properties are each downloaded only for a call that needs them. */
  async load(source: Source, request: LoadRequest): Promise<LoadedEffect> {
    if (source.origin.kind !== 'preset')
      import('../../assets/effects/prefetch.js')
        .then(({ giveHeadStart }) => giveHeadStart(source, request))
        .catch(() => {});
    const [loaded] = await Promise.all([loadEffect(source, request), this.#takePageOptions(source)]);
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
    this.colours?.dropAll();
  }

  async #takePageOptions({ origin }: Source): Promise<void> {
    const { effect } = this;
    const gives = (names: string): boolean => names.split(' ').some((name) => Reflect.get(this.options, name));
    // `preload()` makes its effect wait with a trigger that names no event.
    const isWired = gives('follow steer') || (gives('trigger') && Reflect.get(this.options, 'trigger') !== true);
    // A user's effect may have colours that come from the page.
    const readsValues =
      gives('properties source target obstacles') ||
      typeof effect.settings.duration === 'number' ||
      origin.kind !== 'preset';
    if (this.Reader || !(isWired || readsValues)) return;
    const [{ PAGE_RULES, PageColours, PageSurroundings, PropertyReader }, wiring] = await Promise.all([
      import('../page-properties.js'),
      isWired && import('../wiring/wire.js'),
    ]).catch(missingChunk('reader of options'));
    if (effect.isRemoved) return;
    this.Reader = PropertyReader;
    this.colours = new PageColours(this.element, () => this.optionsChanged());
    this.surroundings = new PageSurroundings(this);
    Object.assign(this.rules, PAGE_RULES);
    this.optionsChanged();
    if (wiring) (this.followTarget = wiring.wire(this)).connect();
  }
}
