import { sourceOf } from '../../assets/effects/effect-source.js';
import type { EngineName } from '../../runtime/kernels/kernel.js';
import type { ExposedInfo } from '../../runtime/sim/property-info.js';
import type { NeutrinoError } from '../../support/errors.js';
import { EFFECT_RULES, type EffectSettings } from '../options/effect-settings.js';
import type { EffectHost } from '../hosts.js';
import { defineOptions, warn, warnOfBadValue, WithOptions, type EffectOptions } from '../options/options.js';
import { exposedBy } from '../properties/exposed-properties.js';
import { PlacedEffect } from '../effect.js';
import {
  SceneSurroundings,
  SURROUNDINGS_RULES,
  type PointerStage,
  type SurroundingsSettings,
} from './scene-surroundings.js';
import { Settings } from '../options/settings.js';
import { checkPosition, type Numbers } from '../options/values.js';

/** A scene, as its effects see it. */
export interface EffectParent extends PointerStage {
  /** In draw order. An effect adds and removes itself. */
  readonly effects: PlacedEffect[];
  readonly baseUrl?: string;
}

const SOURCE_OPTIONS = ['model', 'src', 'preset', 'textureBase', 'textureFormats', 'atlas', 'textures', 'crossOrigin'];
const RULES = { ...EFFECT_RULES, ...SURROUNDINGS_RULES };
const OPTIONS = [...SOURCE_OPTIONS, ...Object.keys(RULES), 'properties'];

/**
 * An effect in a `Scene`. It has the properties and methods of `<neutrino-effect>`, and fires the same `progress`,
 * `load`, `error`, `arrive`, `ended` and `drained`.
 */
export class SceneEffect extends WithOptions<
  EffectOptions,
  'progress' | 'load' | 'error' | 'arrive' | 'ended' | 'drained'
> {
  readonly #parent: EffectParent;
  readonly #settings: Settings<EffectSettings & SurroundingsSettings>;
  readonly #host: { -readonly [Key in keyof EffectHost]: EffectHost[Key] };
  readonly #effect: PlacedEffect;
  #hasChanged = true;

  /** Use `scene.add()`. */
  constructor(parent: EffectParent, options: EffectOptions) {
    super();
    const flush = (): void => this.#applyChanges();
    defineOptions(this, OPTIONS, options, () => {
      if (!this.#hasChanged) queueMicrotask(flush);
      this.#hasChanged = true;
    });
    this.#parent = parent;
    this.#settings = new Settings<EffectSettings & SurroundingsSettings>(this, RULES, warnOfBadValue);
    const surroundings = new SceneSurroundings(parent, this.#settings.values);
    this.#host = { events: this, stage: parent, surroundings, baseUrl: parent.baseUrl, isAttached: true, flush, warn };
    this.#effect = new PlacedEffect(this.#host, this.#settings.values);
    parent.effects.push(this.#effect);
    flush();
  }

  /** Resolves when the current source has loaded, and rejects if it fails. It need not be caught. */
  get ready(): Promise<void> {
    return this.#effect.ready;
  }

  /** `simd` or `portable`, or null while it is not loaded. */
  get engine(): EngineName | null {
    return this.#effect.playback?.model.engine ?? null;
  }

  get emitters(): readonly string[] {
    return this.#effect.playback?.model.emitters ?? [];
  }

  get exposedProperties(): readonly ExposedInfo[] {
    const { playback } = this.#effect;
    return playback ? exposedBy(playback.model) : [];
  }

  /** Particles in the top-level emitters, those of bursts included. */
  get particleCount(): number {
    return this.#effect.playback?.particleCount ?? 0;
  }

  /** Seconds of the effect that have played since it started. */
  get currentTime(): number {
    return this.#effect.playback?.main.time ?? 0;
  }

  /** Whether no particle is left and none will come. */
  get ended(): boolean {
    return this.#effect.playback?.ended ?? false;
  }

  /** Whether its generators are paused, and its last particle is gone. */
  get drained(): boolean {
    return this.#effect.playback?.drained ?? false;
  }

  get error(): NeutrinoError | null {
    return this.#effect.loader.error ?? null;
  }

  /** Starts over. After a failure, it loads again. */
  restart(): void {
    this.#effect.restart();
  }

  /** Jumps to the current `position` and `rotation`, leaving no trail. */
  resetPosition(): void {
    this.#effect.resetPosition();
  }

  /** Plays a one-shot copy over what is there, at `position` or at the effect's own. Resolves when that is over. */
  burst(position?: Numbers | null): Promise<void> {
    return this.#effect.burst(position);
  }

  /** A place that it passes on the way to its next `position`. A ribbon behind it goes through these. */
  addWaypoint(position: Numbers): void {
    this.#effect.addWaypoint(checkPosition('addWaypoint', position));
  }

  /** Goes to the frame that playing so long gives. */
  seek(seconds: number | string): void {
    this.#effect.seek(seconds);
  }

  /** Takes it out of its scene for good, and frees its particles and files. */
  remove(): void {
    if (!this.#host.isAttached) return;
    this.#host.isAttached = false;
    this.#parent.effects.splice(this.#parent.effects.indexOf(this.#effect), 1);
    this.#effect.release();
    this.#effect.loader.ready.settle(new DOMException('The effect was removed', 'AbortError'));
  }

  #applyChanges(): void {
    if (!this.#hasChanged || !this.#host.isAttached) return;
    this.#hasChanged = false;
    this.#host.properties = this.properties;
    const differs = this.#settings.read();
    this.#effect.loader.setSource(sourceOf(this));
    if (differs) this.#effect.settingsChanged();
    this.#effect.readProperties();
  }
}
