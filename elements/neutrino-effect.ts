import { css, ReactiveElement } from '@lit/reactive-element';
import { property } from '@lit/reactive-element/decorators/property.js';
import { NeutrinoError } from '../src/errors.js';
import type { PresetName } from '../src/presets/index.js';
import type { EngineName } from '../src/kernel/kernel.js';
import type { TextureOptions, TextureSources } from '../src/loading/effect-textures.js';
import type { PropertyInfo } from '../src/sim/properties.js';
import { checkSeconds, parsePosition, type Numbers } from './attribute-values.js';
import { EffectController } from './effect/effect-controller.js';
import { EFFECT_RULES } from './effect/effect-settings.js';
import type { ModelSource } from './effect/effect-source.js';
import type { PropertyValues } from './effect/exposed-properties.js';
import type { AddListener, NeutrinoEventMap, RemoveListener } from './event-types.js';
import { BY_VALUE, FLAG, NUMBER, Settings } from './settings.js';

/**
 * Loads an effect and plays it on the `<neutrino-stage>` around it.
 *
 * It plays its `model`, else its `src`, else its `preset`, else the JSON effect in a `<script type="application/json">` child.
 * `prop-<name>` sets a property that the effect exposes, and `prop-<emitter>--<name>` sets it for one emitter.
 * `hidden` hides and stops it.
 *
 * @tag neutrino-effect
 * @fires {ProgressEvent} progress - More of it has loaded.
 * @fires {Event} load - The effect and its textures are ready.
 * @fires {NeutrinoErrorEvent} error - It cannot be loaded, or has stopped. `event.error` is a `NeutrinoError`.
 * @fires {Event} ended - Its last particle is gone, and no more will come.
 * @cssstate loading - Its source is on its way.
 * @cssstate ended - It has played to its end.
 * @cssstate error - It has failed.
 */
export class NeutrinoEffect extends ReactiveElement {
  static override styles = css`
    :host {
      display: none;
    }
  `;

  /** The address of a JSON effect, or of an export from the NeutrinoParticles editor. */
  @property() src?: string | null;

  /** The name of a built-in effect. */
  @property() preset?: PresetName | null;

  /** Whatever `compileEffect` takes or returns. */
  @property({ ...BY_VALUE, attribute: false }) model?: ModelSource | null;

  /** The folder of its textures. By default they are looked for beside `src`, then in `../textures/`. */
  @property({ attribute: 'texture-base' }) textureBase?: string | null;

  /** Endings to try in place of a texture's own, such as `@2x.ktx2 .dds @2x.png`. The best for this GPU and screen is taken. */
  @property({ attribute: 'texture-formats' }) textureFormats?: string | readonly string[] | null;

  /** The address of a TexturePacker atlas, or one from the loader, to take its textures from by name. */
  @property() atlas?: TextureOptions['atlas'] | null;

  /** A URL, an image, a canvas, or a texture or frame from the loader, by texture name, to use instead of the effect's own files. */
  @property({ ...BY_VALUE, attribute: false }) textures?: TextureSources | null;

  /** `x y [z]` in CSS pixels from the stage's top left. `x` and `y` may be percentages. */
  @property(BY_VALUE) position: Numbers | null = '50% 50%';

  /** Degrees clockwise, or `x y z degrees`. An array of four numbers is a quaternion. */
  @property(BY_VALUE) rotation: Numbers | null = 0;

  /** Its size about its position: one factor, or `x y [z]`. */
  @property(BY_VALUE) scale: Numbers | null = 1;

  /** Makes the effect play the same way each time. Changing it restarts the effect. */
  @property(NUMBER) seed?: number | string | null;

  /** Freezes the effect. One that loads paused starts when it is first unpaused, or at `seek()`. */
  @property(FLAG) paused: boolean = false;

  /** Stops new particles, while those alive play on. Bursts still come. */
  @property({ ...FLAG, attribute: 'generators-paused' }) generatorsPaused: boolean = false;

  /** Starts over whenever it would end. */
  @property(FLAG) loop: boolean = false;

  /** How fast it plays, on top of the stage's `time-scale`. */
  @property({ ...NUMBER, attribute: 'time-scale' }) timeScale: number | string = 1;

  /** Event names. With any, the effect waits, and bursts where each of those events happens. */
  @property(BY_VALUE) trigger?: string | readonly string[] | null;

  /** `pointer`, or a selector for an element whose middle the effect stays on. */
  @property() follow?: string | null;

  /** The id of the element that `trigger` and `follow` listen on. By default the nearest `<gesture-zone>`, else the stage's parent. */
  @property() for?: string | null;

  /** Values for the exposed properties, by `name` or `emitter--name`. They win over `prop-*` attributes. */
  @property({ ...BY_VALUE, attribute: false }) properties?: PropertyValues | null;

  /** @ignore */
  declare addEventListener: AddListener<NeutrinoEventMap>;
  /** @ignore */
  declare removeEventListener: RemoveListener<NeutrinoEventMap>;

  readonly #controller: EffectController = new EffectController(this, new Settings(this, EFFECT_RULES), () =>
    this.performUpdate(),
  );

  /** Resolves when the current source has loaded, and rejects if it fails. */
  get ready(): Promise<void> {
    this.#controller.flush();
    return this.#controller.loader.readiness.promise;
  }

  /** What runs the effect, or null until it has loaded. */
  get engine(): EngineName | null {
    return this.#controller.playback?.model.engine ?? null;
  }

  /** The names of its emitters, once it has loaded. */
  get emitters(): readonly string[] {
    return this.#controller.playback?.model.emitters ?? [];
  }

  /** The name, emitter, type and default of each property that it exposes, once it has loaded. */
  get exposedProperties(): readonly PropertyInfo[] {
    return this.#controller.playback?.model.properties ?? [];
  }

  /** Particles in the top-level emitters, those of bursts included. */
  get particleCount(): number {
    return this.#controller.playback?.particleCount ?? 0;
  }

  /** Seconds of the effect that have played since it started. */
  get currentTime(): number {
    return this.#controller.playback?.main.time ?? 0;
  }

  /** Whether no particle is left and none will come. */
  get ended(): boolean {
    return this.#controller.playback?.ended ?? false;
  }

  /** Why the current source failed, if it did. */
  get error(): NeutrinoError | null {
    return this.#controller.loader.error ?? null;
  }

  /** Starts over. With a `seed` it plays the same way again. After a failure, it loads again. */
  restart(): void {
    this.#controller.restart();
  }

  /** Jumps to the current `position` and `rotation`, leaving no trail. */
  resetPosition(): void {
    this.#controller.command((playback) => playback.teleport());
  }

  /** Plays a one-shot copy over what is there, at `position` or at the effect's own. */
  burst(position?: Numbers | null): void {
    const parsed = position == null ? undefined : parsePosition(position);
    if (position != null && !parsed)
      throw new NeutrinoError('bad-argument', `burst() takes ${EFFECT_RULES.position.takes}, not ${String(position)}`);
    this.#controller.burst(parsed);
  }

  /** Shows the effect as it is that many seconds after its start, also while paused. It plays on from there. */
  seek(seconds: number): void {
    const time = checkSeconds('seek', seconds);
    this.#controller.playback?.main.checkTime(time);
    this.#controller.commandWhenLoaded((playback) => playback.seek(time));
  }
}
