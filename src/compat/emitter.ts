import type { PropertyInfo, PropertyValue } from '../plan/properties.js';
import type { EffectInstance, RootEmitter } from '../runtime/extras/instances/instance.js';

/** A top-level emitter. Its properties are plain `_Name` members, which programs replace or change in place. */
export class Emitter {
  [property: `_${string}`]: PropertyValue;
  readonly #root: RootEmitter;
  readonly #onPause: () => void;
  /** What the engine was last told. */
  readonly #known = new Map<string, number[]>();

  constructor(root: RootEmitter, properties: readonly PropertyInfo[], onPause: () => void) {
    this.#root = root;
    this.#onPause = onPause;
    for (const { name, default: value } of properties.filter(({ emitter }) => emitter === root.name)) {
      this[`_${name}`] = typeof value === 'number' ? value : [...value];
      this.#known.set(name, [value].flat());
    }
  }

  pause(): void {
    this.#setPaused(true);
  }

  unpause(): void {
    this.#setPaused(false);
  }

  paused(): boolean {
    return this.#root.paused;
  }

  pauseGenerators(): void {
    this.#root.generatorsPaused = true;
  }

  unpauseGenerators(): void {
    this.#root.generatorsPaused = false;
  }

  generatorsPaused(): boolean {
    return this.#root.generatorsPaused;
  }

  getNumParticles(): number {
    return this.#root.particleCount;
  }

  /** Hands changed properties to the engine. A part that is no number keeps its last value. */
  sync(instance: EffectInstance): void {
    for (const [name, known] of this.#known) {
      const value = this[`_${name}`];
      let differs = false;
      for (let i = 0; i < known.length; i++) {
        const part = Number(typeof value === 'object' ? value?.[i] : value);
        if (part === known[i] || !Number.isFinite(part)) continue;
        known[i] = part;
        differs = true;
      }
      if (differs) instance.setProperty(name, known, this.#root.name);
    }
  }

  #setPaused(paused: boolean): void {
    this.#root.paused = paused;
    this.#onPause();
  }
}
