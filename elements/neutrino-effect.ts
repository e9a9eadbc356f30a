import { property } from 'lit/decorators/property.js';
import type { ModelSource, SourceOptions } from '../src/assets/effects/effect-source.js';
import type { TextureOptions } from '../src/assets/textures/effect-textures.js';
import type { Elements } from '../src/page/find-element.js';
import type { ExposedInfo } from '../src/plan/properties.js';
import type { PropertyValues } from '../src/playback/properties/property-reader.js';
import type { PresetName } from '../src/presets/index.js';
import type { EngineName } from '../src/runtime/kernels/kernel.js';
import type { NeutrinoError } from '../src/support/errors.js';
import type { Numbers } from '../src/support/quantities.js';
import { BaseElement, css } from './base-element.js';
import { EffectController } from './effect/effect-controller.js';
import type { AddListener, NeutrinoEventMap, RemoveListener } from './event-types.js';
import { BY_VALUE, DASHED_FLAG, FLAG, NUMBER } from './property-kinds.js';

/**
 * Loads an effect and plays it on the `<neutrino-stage>` around it.
 *
 * It plays the first of these that it has: `model`, `src`, `preset`, or a `<script type="application/json">` child.
 * `prop-<name>` sets one of the effect's own properties, and `prop-<emitter>--<name>` sets it for one emitter only.
 * `hidden` hides and stops it.
 *
 * @tag neutrino-effect
 * @fires {ProgressEvent} progress - Loading has made progress. Use `loaded / total`.
 * @fires {Event} load - The effect and its textures are ready.
 * @fires {NeutrinoErrorEvent} error - The effect could not be loaded, or has reached a limit. `event.error` is a `NeutrinoError`.
 * @fires {CustomEvent} arrive - `detail.count` particles have reached the `target` since the previous `arrive`.
 * @fires {Event} ended - The last particle is gone, including bursts, and no more will come. It never fires with `loop`.
 * @fires {Event} drained - `generators-paused` is set, and the last particle is gone.
 * @cssstate loading - The effect is loading.
 * @cssstate ended - It has played to its end.
 * @cssstate drained - `generators-paused` is set, and no particle is left.
 * @cssstate error - It has failed.
 */
export class NeutrinoEffect extends BaseElement {
  static override styles = css`
    :host {
      display: contents;
    }
    :host([hidden]) {
      display: none;
    }
  `;

  /** The URL of a JSON effect, a NeutrinoParticles export, a compiled export, or a particles.js or Pixi config. */
  @property() src?: string | URL | null | undefined;

  /** The name of a built-in effect. */
  @property() preset?: PresetName | null | undefined;

  /**
   * The effect as an object, or anything else that `compileEffect` takes or returns. Setting an equal JSON object does
   * not restart it.
   */
  @property({ ...BY_VALUE, attribute: false }) model?: ModelSource | null | undefined;

  /**
   * The folder of its textures, relative to the page. By default they are looked for next to `src`, and in
   * `../textures/`.
   */
  @property({ attribute: 'texture-base' }) textureBase?: string | URL | null | undefined;

  /**
   * Other versions of each texture to try, as file endings such as `@2x.ktx2 .dds @2x.png`. The best one for the GPU
   * and the screen is used.
   */
  @property({ attribute: 'texture-formats' }) textureFormats?: string | readonly string[] | null | undefined;

  /**
   * The URL of a TexturePacker atlas to take textures from by name. The property also takes an atlas from the loader.
   */
  @property() atlas?: TextureOptions['atlas'] | null | undefined;

  /**
   * Replaces the effect's textures. The attribute lists URLs, separated by spaces, in the order of its textures. The
   * property also takes an object by texture name, whose values are URLs, images, canvases, or textures or frames from
   * the loader. A Pixi config that names no image uses all of them.
   */
  @property(BY_VALUE) textures?: SourceOptions['textures'];

  /** As on `<img>`: `use-credentials` sends cookies with the requests for its files, even to another origin. */
  @property({ attribute: 'crossorigin' }) crossOrigin?: string | null | undefined;

  /**
   * Where it is, as `x y [z]` in CSS pixels from the stage's top left. `x` and `y` can be percentages, or keywords such
   * as `center` or `left top`. The property also takes `{ x, y }`, an element or an event. Particles that are already
   * alive stay behind when it moves.
   */
  @property(BY_VALUE) position: Numbers | Element | Event | null = '50% 50%';

  /**
   * Degrees clockwise, or an axis and an angle as `x y z degrees`. The property also takes a quaternion `[x, y, z, w]`.
   */
  @property(BY_VALUE) rotation: Numbers | null = 0;

  /** Scales it around its position. Give one number, or `x y [z]`. */
  @property(BY_VALUE) scale: Numbers | null = 1;

  /**
   * An integer that makes the effect play the same way every time. Changing it restarts the effect. An export that has
   * its own seed ignores it.
   */
  @property(NUMBER) seed?: number | string | null | undefined;

  /**
   * Freezes the effect. If it loads or restarts while paused, it shows nothing until you unpause it or call `seek()`.
   */
  @property(FLAG) paused: boolean = false;

  /** Stops emitting. Existing particles keep playing, and bursts still work. */
  @property({ ...DASHED_FLAG, attribute: 'generators-paused' }) generatorsPaused: boolean = false;

  /** Starts again each time that it ends. */
  @property(FLAG) loop: boolean = false;

  /** How many times it plays before it ends. This overrides `loop`. */
  @property(NUMBER) repeat?: number | string | null | undefined;

  /**
   * How many seconds it emits for. `auto` stops endless emitters after 3 seconds, and lets the others finish. With a
   * duration, the effect starts empty instead of presimulating.
   */
  @property(NUMBER) duration?: number | string | null | undefined;

  /** The playback speed. It is multiplied by the stage's `time-scale`. */
  @property({ ...NUMBER, attribute: 'time-scale' }) timeScale: number | string = 1;

  /** Event names, such as `click` or `tap swipe`. The effect waits, and plays a burst wherever one of them happens. */
  @property(BY_VALUE) trigger?: string | readonly string[] | null | undefined;

  /**
   * Moves the effect with the `pointer`, or keeps it at the centre of the element that a selector matches. The property
   * also takes an element.
   */
  @property() follow?: string | Element | null | undefined;

  /**
   * A selector for an element that the particles take their shape and colours from, such as an image or a heading. The
   * effect is placed on it. The property also takes an element.
   */
  @property() source?: string | Element | null | undefined;

  /** A selector for the element that particles fly to, even if it moves. The property also takes an element. */
  @property() target?: string | Element | null | undefined;

  /**
   * A selector for elements that are solid: snow heaps on them, rain splashes, and confetti settles. The property also
   * takes an element, or a list of them.
   */
  @property() obstacles?: Elements | null | undefined;

  /**
   * Lets the gestures of a `<gesture-zone>` set its `position`, `scale` and `rotation`. List any of `pan pinch rotate`,
   * or give no value for all three. With `orbit`, a pan turns it in depth.
   */
  @property({ ...BY_VALUE, converter: (text) => (text === '' ? true : text) }) steer?:
    string | boolean | readonly string[] | null | undefined;

  /**
   * What `trigger`, `follow` and `steer` listen on: one or more ids, a selector, `document` or `window`. The default is
   * the nearest `<gesture-zone>`, or else the stage's parent. The property also takes an element.
   */
  @property() for?: string | readonly string[] | EventTarget | null | undefined;

  /**
   * Values for the effect's own properties, as in `{ rate: 200, 'sparks--colour': 'gold' }`. A key overrides the
   * `prop-*` attribute of the same name. A value for one emitter always overrides a value for all emitters.
   */
  @property({ ...BY_VALUE, attribute: false }) properties?: PropertyValues | null | undefined;

  /** @ignore */
  declare addEventListener: AddListener<NeutrinoEventMap>;
  /** @ignore */
  declare removeEventListener: RemoveListener<NeutrinoEventMap>;

  readonly #controller: EffectController = new EffectController(this, () => this.performUpdate());
  readonly #effect = this.#controller.effect;

  /**
   * Resolves when the effect has loaded, which starts once the element is in a document. Rejects if loading fails, or
   * with an `AbortError` if the element is removed first. You do not have to catch the rejection.
   */
  get ready(): Promise<void> {
    return this.#controller.ready;
  }

  /** `simd` (WebAssembly) or `portable` (JavaScript), or null until it has loaded. */
  get engine(): EngineName | null {
    return this.#effect.engine;
  }

  /** The names of its emitters, once it has loaded. */
  get emitters(): readonly string[] {
    return this.#effect.emitters;
  }

  /** The name, emitter, type and default of each property that it exposes, once it has loaded. */
  get exposedProperties(): readonly ExposedInfo[] {
    return this.#effect.exposedProperties;
  }

  /** The number of live particles, including bursts but not sub-emitters. */
  get particleCount(): number {
    return this.#effect.particleCount;
  }

  /** How many seconds it has played since it started. */
  get currentTime(): number {
    return this.#effect.currentTime;
  }

  /** Whether no particle is left and no more will come. */
  get ended(): boolean {
    return this.#effect.ended;
  }

  /** Whether `generatorsPaused` is set and no particle is left. */
  get drained(): boolean {
    return this.#effect.drained;
  }

  /** The error, if the effect has failed. */
  get error(): NeutrinoError | null {
    return this.#effect.error;
  }

  /** Starts again. With a `seed`, it plays the same way as before. After a failure, this loads the effect again. */
  restart(): void {
    this.#effect.restart();
  }

  /** Jumps to the current `position` and `rotation`, leaving no trail. */
  resetPosition(): void {
    this.#effect.resetPosition();
  }

  /**
   * Plays a copy of the effect once, on top of what is already playing. It takes the same values as `position`, and
   * defaults to the effect's own. Endless emitters run for 0.5 s. A call before the effect has loaded waits for that.
   * The promise resolves when the burst is over or is cut short, and never rejects. Beyond 4,096 bursts at once, the
   * oldest is dropped.
   */
  burst(position?: Numbers | Element | Event | null): Promise<void> {
    return this.#effect.burst(this.#controller.toPosition(position) as Numbers);
  }

  /**
   * Jumps to that time, as if the effect had played from the start with its current attributes. This works while paused
   * too. A call before the effect has loaded waits for that.
   */
  seek(seconds: number | string): void {
    this.#effect.seek(seconds);
  }
}
