import type { EffectInstance } from '../src/sim/instance.js';
import { resolvePosition, type Length, type Size } from './attribute-values.js';
import type { LoadedEffect } from './effect-files.js';
import { ExposedProperties } from './exposed-properties.js';

/** An effect element's attributes, parsed. */
export interface Settings {
  position: readonly Length[];
  rotation: ArrayLike<number>;
  seed?: number;
  paused: boolean;
  generatorsPaused: boolean;
}

/** A loaded effect, kept in line with its element's settings and its stage's size. */
export class Playback {
  instance!: EffectInstance;
  readonly #settings: Settings;
  readonly #properties: ExposedProperties;
  readonly #position = new Float64Array(3);
  readonly #size = { width: 0, height: 0 };
  #seed?: number;

  constructor(
    readonly loaded: LoadedEffect,
    element: Element,
    settings: Settings,
    size: Size,
  ) {
    this.#settings = settings;
    this.#properties = new ExposedProperties(element, loaded.model.properties);
    this.restart(size);
  }

  /** With a fresh instance, so that a seeded effect repeats. */
  restart(size: Size): void {
    this.instance?.dispose();
    this.#seed = this.#settings.seed;
    this.#takeSize(size);
    // It starts paused, so that presimulation waits for the properties.
    this.instance = this.loaded.model.createInstance({ seed: this.#seed, paused: true });
    this.applyProperties();
    this.applySettings();
  }

  applyProperties(): void {
    this.#properties.applyTo(this.instance);
  }

  applySettings(): void {
    const { seed, paused, generatorsPaused } = this.#settings;
    if (seed !== this.#seed) return this.restart(this.#size);
    // A move made during a pause leaves no trail.
    if (this.instance.paused) this.teleport();
    this.instance.generatorsPaused = generatorsPaused;
    this.instance.paused = paused;
  }

  /** Follows a change in the stage's size, which is no movement of the effect and so leaves no trail. */
  fit(size: Size): void {
    const { width, height } = this.#size;
    const isLaidOut = size.width > 0 && size.height > 0;
    if (!isLaidOut || (size.width === width && size.height === height)) return;
    // What was presimulated before the stage had a size lies in its corner.
    if (!width || !height) return this.restart(size);
    this.#takeSize(size);
    this.teleport();
  }

  teleport(): void {
    this.instance.resetPosition(this.#currentPosition(), this.#settings.rotation);
  }

  step(seconds: number): void {
    if (!this.instance.paused) this.instance.update(seconds, this.#currentPosition(), this.#settings.rotation);
  }

  #takeSize({ width, height }: Size): void {
    Object.assign(this.#size, { width, height });
  }

  #currentPosition(): Float64Array {
    return resolvePosition(this.#position, this.#settings.position, this.#size);
  }
}
