import type { PropertyValue } from '../plan/properties.js';
import type { EffectInstance } from '../runtime/extras/instances/instance.js';
import { Emitter } from './emitter.js';
import type { ModelMembers } from './model-members.js';

export type OptionalVector = ArrayLike<number> | null | undefined;

export interface StartOptions {
  paused?: boolean;
  generatorsPaused?: boolean;
}

/** Seconds. A program that comes back from a hidden tab with hours to play would else meet a limit, and stop. */
const LONGEST_UPDATE = 60;

/** The old runtime never threw, so a vector that is no use is passed over. */
const usable = (vector: OptionalVector): OptionalVector =>
  vector?.length && Array.prototype.every.call(vector, Number.isFinite) ? vector : undefined;

/** What Canvas 2D and WebGL instances share. Each top-level emitter is a member, as `_Name`. */
export class Effect {
  [emitter: `_${string}`]: Emitter;
  protected readonly instance: EffectInstance;
  readonly #emitters: Emitter[];

  constructor(
    readonly model: ModelMembers,
    position: OptionalVector,
    rotation: OptionalVector,
    options?: StartOptions,
  ) {
    const { compiled } = model;
    this.instance = compiled.createInstance({ position: usable(position), rotation: usable(rotation), paused: true });
    this.#emitters = this.instance.emitters.map(
      (root) => (this[`_${root.name}`] = new Emitter(root, compiled.properties, () => this.#followPauses())),
    );
    this.#begin(options);
  }

  update(dt: number, position?: OptionalVector, rotation?: OptionalVector): void {
    this.#sync();
    this.instance.update(Number.isFinite(dt) ? Math.min(dt, LONGEST_UPDATE) : 0, usable(position), usable(rotation));
  }

  restart(position?: OptionalVector, rotation?: OptionalVector, options?: StartOptions): void {
    this.instance.rewind(usable(position), usable(rotation));
    this.#begin(options);
  }

  resetPosition(position?: OptionalVector, rotation?: OptionalVector): void {
    this.instance.resetPosition(usable(position), usable(rotation));
  }

  setPropertyInAllEmitters(name: string, value: PropertyValue): void {
    for (const emitter of this.#emitters) {
      const current = emitter[`_${name}`];
      // In place, since the program may hold the array.
      if (typeof current === 'object' && typeof value === 'object') Object.assign(current, value);
      else if (current !== undefined) emitter[`_${name}`] = value;
    }
  }

  getNumParticles(): number {
    return this.instance.particleCount;
  }

  pauseAllEmitters(): void {
    for (const emitter of this.#emitters) emitter.pause();
  }

  unpauseAllEmitters(): void {
    for (const root of this.instance.emitters) root.paused = false;
    this.#followPauses();
  }

  areAllEmittersPaused(): boolean {
    return this.#emitters.every((emitter) => emitter.paused());
  }

  pauseGeneratorsInAllEmitters(): void {
    for (const emitter of this.#emitters) emitter.pauseGenerators();
  }

  unpauseGeneratorsInAllEmitters(): void {
    for (const emitter of this.#emitters) emitter.unpauseGenerators();
  }

  areGeneratorsInAllEmittersPaused(): boolean {
    return this.#emitters.every((emitter) => emitter.generatorsPaused());
  }

  #begin(options: StartOptions | undefined): void {
    for (const root of this.instance.emitters)
      Object.assign(root, { paused: Boolean(options?.paused), generatorsPaused: Boolean(options?.generatorsPaused) });
    this.#followPauses();
  }

  /** The instance starts, and presimulates, when it is first unpaused. */
  #followPauses(): void {
    this.#sync();
    this.instance.paused = this.areAllEmittersPaused();
  }

  #sync(): void {
    for (const emitter of this.#emitters) emitter.sync(this.instance);
  }
}
