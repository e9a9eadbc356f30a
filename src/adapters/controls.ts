// The members that an effect has in every host: those of `<neutrino-effect>`, and those of NeutrinoParticles' own packages.
import type { EngineName } from '../runtime/kernels/kernel.js';
import type { Numbers } from '../playback/options/values.js';
import type { PropertyInfo } from '../runtime/sim/property-info.js';
import type { NeutrinoError } from '../support/errors.js';
import type { HostedEffect } from './node-link.js';
import { PLAY_OPTIONS, type PlayOptions, type Point } from './options.js';

/** Where a node keeps its effect. It is a symbol, so that it meets none of the host's names. */
export const hosted = Symbol('hosted effect');

/** Await it, as on the element. Or call it to ask whether the effect plays yet, as in neutrinoparticles.pixi. */
export type Ready = Pick<Promise<void>, 'then' | 'catch' | 'finally'> & (() => boolean);

class Members<Node> {
  declare [hosted]: HostedEffect<Node>;

  /** Resolves when it has loaded, and rejects if that fails. It need not be caught. */
  get ready(): Ready {
    const { placed } = this[hosted];
    const { ready } = placed;
    const methods = {
      then: ready.then.bind(ready),
      catch: ready.catch.bind(ready),
      finally: ready.finally.bind(ready),
    };
    return Object.assign(() => Boolean(placed.playback), methods);
  }

  /** `simd` or `portable`, or null while it is not loaded. */
  get engine(): EngineName | null {
    return this[hosted].placed.playback?.model.engine ?? null;
  }

  get emitters(): readonly string[] {
    return this[hosted].placed.playback?.model.emitters ?? [];
  }

  get exposedProperties(): readonly PropertyInfo[] {
    return this[hosted].placed.playback?.model.properties ?? [];
  }

  /** Particles in the top-level emitters, those of bursts included. */
  get particleCount(): number {
    return this[hosted].placed.playback?.particleCount ?? 0;
  }

  /** Seconds of the effect that have played since it started. */
  get currentTime(): number {
    return this[hosted].placed.playback?.main.time ?? 0;
  }

  /** Whether no particle is left and none will come. */
  get ended(): boolean {
    return this[hosted].placed.playback?.ended ?? false;
  }

  /** Whether its generators are paused, and its last particle is gone. */
  get drained(): boolean {
    return this[hosted].placed.playback?.drained ?? false;
  }

  get error(): NeutrinoError | null {
    return this[hosted].placed.loader.error ?? null;
  }

  /** Starts over, at a new place if one is given. After a failure, it loads again. */
  restart(position?: Point | null, rotation?: number | null): void {
    this[hosted].place({ position: position ?? undefined, rotation: rotation ?? undefined });
    this[hosted].restart();
  }

  /** Jumps to where it stands now, or to a new place, leaving no trail. */
  resetPosition(position?: Point | null, rotation?: number | null): void {
    this[hosted].place({ position: position ?? undefined, rotation: rotation ?? undefined });
    this[hosted].placed.resetPosition();
  }

  /** Plays a one-shot copy where it stands, or at a point in the space of `baseParent`. Resolves when that is over. */
  burst(position?: Point | Numbers | null): Promise<void> {
    const effect = this[hosted];
    const place = position == null ? undefined : effect.toPosition('burst', position);
    return new Promise((resolve) => (effect.isDestroyed ? resolve() : effect.placed.burstAt(place, 0, resolve)));
  }

  /** A point that it passes on the way to its next position. A ribbon behind it goes through these. */
  addWaypoint(position: Point): void {
    this[hosted].placed.addWaypoint(this[hosted].toPosition('addWaypoint', position));
  }

  /** Goes to the frame that playing so long gives. */
  seek(seconds: number | string): void {
    this[hosted].placed.seek(seconds);
  }

  /** Sets `paused`. */
  pause(): void {
    this[hosted].set('paused', true);
  }

  unpause(): void {
    this[hosted].set('paused', false);
  }

  /** Sets `generatorsPaused`. */
  pauseGenerators(): void {
    this[hosted].set('generatorsPaused', true);
  }

  unpauseGenerators(): void {
    this[hosted].set('generatorsPaused', false);
  }

  /** Sets one of `properties`, and keeps the rest. */
  setPropertyInAllEmitters(name: string, value: Numbers): void {
    this[hosted].set('properties', { ...this[hosted].options.properties, [name]: value });
  }

  /** The same as `particleCount`. */
  getNumParticles(): number {
    return this.particleCount;
  }
}

export type Controls<Node> = Members<Node> & PlayOptions<Node>;

type Class<Instance> = new (...parameters: never[]) => Instance;

/** A subclass of one of the host's classes, with these members. Its constructor has to set `hosted`. */
export function withControls(Base: Class<object>): unknown {
  class Controlled extends Base {}
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(Members.prototype)))
    if (name !== 'constructor') Object.defineProperty(Controlled.prototype, name, member);
  for (const name of PLAY_OPTIONS as (keyof PlayOptions<unknown>)[]) {
    Object.defineProperty(Controlled.prototype, name, {
      get(this: Members<unknown>) {
        return this[hosted].options[name];
      },
      set(this: Members<unknown>, value: never) {
        this[hosted].set(name, value);
      },
    });
  }
  return Controlled;
}

/** Resolves to an effect once it has loaded. One that fails is destroyed. */
export async function whenLoaded<Effect extends { [hosted]: { whenLoaded(): Promise<void> } }>(
  effect: Effect,
  destroy: (effect: Effect) => void,
): Promise<Effect> {
  try {
    await effect[hosted].whenLoaded();
    return effect;
  } catch (error) {
    destroy(effect);
    throw error;
  }
}
