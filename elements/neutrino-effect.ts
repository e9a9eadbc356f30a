import { css, LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators/property.js';
import type { NeutrinoError } from '../src/errors.js';
import type { EngineName } from '../src/kernel/kernel.js';
import { parseWholeNumber, parsePosition, parseRotation, type Numbers } from './attribute-values.js';
import { EffectController } from './effect-controller.js';
import type { Settings } from './playback.js';
import { warn } from './report.js';

const DEFAULTS: Settings = {
  position: parsePosition('50% 50%')!,
  rotation: [0, 0, 0, 1],
  seed: undefined,
  paused: false,
  generatorsPaused: false,
};

/**
 * Loads an effect and plays it on the `<neutrino-stage>` around it.
 *
 * `prop-<name>` sets a property that the effect exposes, and `prop-<emitter>--<name>` sets it for one emitter.
 *
 * @fires {Event} load - The effect and its textures are ready.
 * @fires {ErrorEvent} error - It cannot be loaded, or has stopped. `event.error` is a `NeutrinoError`.
 */
export class NeutrinoEffect extends LitElement {
  static override styles = css`
    :host {
      display: none;
    }
  `;

  /** The address of an export from the NeutrinoParticles editor. */
  @property() src?: string | null;

  /** The folder of its textures. By default they are looked for beside `src`, then in `../textures/`. */
  @property({ attribute: 'texture-base' }) textureBase?: string | null;

  /** `x y [z]` in CSS pixels from the stage's top left. `x` and `y` may be percentages. */
  @property() position: Numbers | null = '50% 50%';

  /** Degrees clockwise, or `x y z degrees`. An array of four numbers is a quaternion. */
  @property() rotation: Numbers | null = 0;

  /** Makes the effect play the same way each time. Changing it restarts the effect. */
  @property({ converter: (text) => (text === null ? undefined : (parseWholeNumber(text) ?? text)) }) seed?:
    number | string | null;

  /** Freezes the effect. One that loads paused starts when it is first unpaused. */
  @property({ type: Boolean, reflect: true }) paused: boolean = false;

  /** Stops new particles, while those alive play on. */
  @property({ type: Boolean, reflect: true, attribute: 'generators-paused' }) generatorsPaused: boolean = false;

  readonly #settings = { ...DEFAULTS };
  readonly #controller = new EffectController(this, this.#settings, () => this.performUpdate());

  /** Resolves when the current source has loaded, and rejects if it fails. */
  get ready(): Promise<void> {
    this.#controller.flush();
    return this.#controller.readiness.promise;
  }

  /** What runs the effect, or null until it has loaded. */
  get engine(): EngineName | null {
    return this.#controller.playback?.loaded.model.engine ?? null;
  }

  /** Particles in the top-level emitters. */
  get particleCount(): number {
    return this.#controller.playback?.instance.particleCount ?? 0;
  }

  /** Why the current source failed, if it did. */
  get error(): NeutrinoError | null {
    return this.#controller.error ?? null;
  }

  /** Starts over. With a `seed` it plays the same way again. After a failure, it loads again. */
  restart(): void {
    this.#controller.flush();
    this.#controller.restart();
  }

  /** Jumps to the current `position` and `rotation`, leaving no trail. */
  resetPosition(): void {
    this.#controller.flush();
    this.#controller.change((playback) => playback.teleport());
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('position'))
      this.#read('position', parsePosition, '"x y" or "x y z", in pixels or with % for x and y');
    if (changed.has('rotation')) this.#read('rotation', parseRotation, 'degrees, or "x y z degrees"');
    if (changed.has('seed')) this.#read('seed', parseWholeNumber, 'a whole number');
    this.#settings.paused = Boolean(this.paused);
    this.#settings.generatorsPaused = Boolean(this.generatorsPaused);
  }

  /** No value means the default. After a bad one, the last good one stays. */
  #read<Name extends 'position' | 'rotation' | 'seed'>(
    name: Name,
    parse: (value: Numbers) => Settings[Name] | undefined,
    expected: string,
  ): void {
    const value: Numbers = this[name] ?? '';
    const parsed = value === '' ? DEFAULTS[name] : parse(value);
    if (value === '' || parsed !== undefined) this.#settings[name] = parsed as Settings[Name];
    else warn(this, `${name}="${String(value)}" is ignored; it takes ${expected}`);
  }
}
