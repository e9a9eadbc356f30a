// The members that an effect has in every host: those of `<neutrino-effect>`, and those of NeutrinoParticles' own packages.
import { EFFECT_STATE, type Effect } from '../playback/effect.js';
import type { Numbers } from '../support/quantities.js';
import type { NodeLink } from './node-link.js';
import { NODE_PROPERTIES, type PlayOptions, type Point } from './options.js';

/** Where a node keeps its effect. It is a symbol, so that it meets none of the host's names. */
export const link = Symbol('link to its effect');

/** Await it, as on the element. Or call it to ask whether the effect plays yet, as in neutrinoparticles.pixi. */
export type Ready = Pick<Promise<void>, 'then' | 'catch' | 'finally'> & (() => boolean);

class Members<Node> {
  declare [link]: NodeLink<Node>;

  /** Resolves when it has loaded, and rejects if that fails. It need not be caught. */
  get ready(): Ready {
    const { effect } = this[link];
    const { ready } = effect;
    const methods = {
      then: ready.then.bind(ready),
      catch: ready.catch.bind(ready),
      finally: ready.finally.bind(ready),
    };
    return Object.assign(() => Boolean(effect.playback), methods);
  }

  /** Starts over, at a new place if one is given. After a failure, it loads again. */
  restart(position?: Point | null, rotation?: number | null): void {
    this[link].place({ position: position ?? undefined, rotation: rotation ?? undefined });
    this[link].restart();
  }

  /** Jumps to where it stands now, or to a new place, leaving no trail. */
  resetPosition(position?: Point | null, rotation?: number | null): void {
    this[link].place({ position: position ?? undefined, rotation: rotation ?? undefined });
    this[link].effect.resetPosition();
  }

  /** Plays a one-shot copy where it stands, or at a point in the space of `baseParent`. Resolves when that is over. */
  burst(position?: Point | Numbers | null): Promise<void> {
    return this[link].effect.burstAt(position == null ? undefined : this[link].toPosition('burst', position));
  }

  /** A point that it passes on the way to its next position. A ribbon behind it goes through these. */
  addWaypoint(position: Point): void {
    this[link].effect.passThrough(this[link].toPosition('addWaypoint', position));
  }

  /** Goes to the frame that playing so long gives. */
  seek(seconds: number | string): void {
    this[link].effect.seek(seconds);
  }

  /** Sets `paused`. */
  pause(): void {
    this[link].set('paused', true);
  }

  unpause(): void {
    this[link].set('paused', false);
  }

  /** Sets `generatorsPaused`. */
  pauseGenerators(): void {
    this[link].set('generatorsPaused', true);
  }

  unpauseGenerators(): void {
    this[link].set('generatorsPaused', false);
  }

  /** Sets one of `properties`, and keeps the rest. */
  setPropertyInAllEmitters(name: string, value: Numbers): void {
    this[link].set('properties', { ...this[link].options.properties, [name]: value });
  }

  /** The same as `particleCount`. */
  getNumParticles(): number {
    return this[link].effect.particleCount;
  }
}

export type Controls<Node> = Members<Node> & PlayOptions<Node> & Pick<Effect, (typeof EFFECT_STATE)[number]>;

type Class<Instance> = new (...parameters: never[]) => Instance;

/** A subclass of one of the host's classes, with these members. Its constructor has to set `link`. */
export function withControls(Base: Class<object>): unknown {
  class Controlled extends Base {}
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(Members.prototype)))
    if (name !== 'constructor') Object.defineProperty(Controlled.prototype, name, member);
  for (const name of EFFECT_STATE) {
    Object.defineProperty(Controlled.prototype, name, {
      get(this: Members<unknown>) {
        return this[link].effect[name];
      },
    });
  }
  for (const name of NODE_PROPERTIES as (keyof PlayOptions<unknown>)[]) {
    Object.defineProperty(Controlled.prototype, name, {
      get(this: Members<unknown>) {
        return this[link].options[name];
      },
      set(this: Members<unknown>, value: never) {
        this[link].set(name, value);
      },
    });
  }
  return Controlled;
}

/** Resolves to an effect once it has loaded. One that fails is destroyed. */
export async function whenLoaded<Node extends { [link]: { whenLoaded(): Promise<void> } }>(
  effect: Node,
  destroy: (effect: Node) => void,
): Promise<Node> {
  try {
    await effect[link].whenLoaded();
    return effect;
  } catch (error) {
    destroy(effect);
    throw error;
  }
}
