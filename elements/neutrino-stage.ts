import { property } from 'lit/decorators/property.js';
import { clientPointOf } from '../src/page/event-point.js';
import { checkSeconds, parsePosition } from '../src/playback/options/values.js';
import type { StageStats } from '../src/playback/scripted-stage.js';
import type { StagePoint } from '../src/playback/stage.js';
import type { CameraSetting } from '../src/render/camera.js';
import type { RendererName } from '../src/render/renderer.js';
import { describe } from '../src/support/describe.js';
import { NeutrinoError } from '../src/support/errors.js';
import type { Numbers } from '../src/support/quantities.js';
import { BaseElement, css } from './base-element.js';
import type { AddListener, NeutrinoEventMap, RemoveListener } from './event-types.js';
import { BY_VALUE, FLAG, NUMBER } from './property-kinds.js';
import { Placement, PLACEMENT_STYLES } from './stage/placement.js';
import { StageController } from './stage/stage-controller.js';

/**
 * The area that particles are drawn in. It plays the `<neutrino-effect>` elements inside it on one canvas.
 *
 * @slot - Effects, and any content to show behind the particles.
 * @tag neutrino-stage
 * @fires {ProgressEvent} progress - Loading its effects, or the noise that they need, has made progress.
 * @fires {NeutrinoErrorEvent} error - It cannot draw, or `noise-src` or its camera failed. `event.error` is a `NeutrinoError`.
 */
export class NeutrinoStage extends BaseElement {
  static override styles = css`
    :host {
      display: block;
      position: relative;
      isolation: isolate;
      width: 300px;
      height: 150px;
      pointer-events: none;
    }
    :host([popover]) {
      position: fixed;
      border: none;
      padding: 0;
      overflow: visible;
      color: inherit;
      background: none;
    }
    :host([popover]:not(:popover-open)) {
      display: none;
    }
    :host([hidden]) {
      display: none;
    }
    slot {
      pointer-events: auto;
    }
    div {
      position: absolute;
      inset: 0;
      z-index: 1;
      width: 100%;
      height: 100%;
      writing-mode: horizontal-tb;
      pointer-events: none;
    }
    .probes {
      display: grid;
      grid: 0 0 / 0 0;
      place-content: space-between;
      direction: ltr;
      aspect-ratio: inherit;
      overflow: hidden;
      transition: visibility 1ms;
    }
    u {
      position: absolute;
      box-sizing: border-box;
      width: 99px;
      border: 0.01px solid transparent;
    }
    b {
      position: absolute;
      width: 999px;
      aspect-ratio: inherit;
    }
    ${PLACEMENT_STYLES}
  `;

  /**
   * `auto`, `webgl2` or `canvas2d`. `auto` uses WebGL2, and falls back to Canvas 2D if that is missing or its context
   * is lost.
   */
  @property() renderer: 'auto' | RendererName = 'auto';

  /** `flat` or `perspective`. The property also takes `{ view, projection }` or `{ transform(position, size) }`. */
  @property() camera: CameraSetting = 'flat';

  /** The horizontal field of view of the perspective camera, in degrees. */
  @property(NUMBER) fov: number | string = 60;

  /** `x y width height`: the part of the scene that is scaled to fit the stage, as in SVG. */
  @property(BY_VALUE) viewbox?: Numbers | null | undefined;

  /** Its width, in pixels or as a CSS length. A width in CSS overrides it. */
  @property(NUMBER) width?: number | string | null | undefined;

  /** Its height, in the same way. With both attributes, the stage keeps their ratio if CSS sets only one side. */
  @property(NUMBER) height?: number | string | null | undefined;

  /** Covers the whole window, even above modal dialogs. Input passes through it. */
  @property(FLAG) overlay: boolean = false;

  /** Covers its parent, in front of the parent's background and behind its content. */
  @property(FLAG) fill: boolean = false;

  /** Pauses all its effects. `advance()` still works. */
  @property(FLAG) paused: boolean = false;

  /** The playback speed of all its effects, 0 or more. */
  @property({ ...NUMBER, attribute: 'time-scale' }) timeScale: number | string = 1;

  /** Limits the canvas pixels per CSS pixel. By default the screen's ratio is used, up to 8,192 pixels per side. */
  @property({ ...NUMBER, attribute: 'max-pixel-ratio' }) maxPixelRatio?: number | string | null | undefined;

  /** The URL of `neutrinoparticles.noise.bin`, to download the noise for turbulence instead of generating it. */
  @property({ attribute: 'noise-src' }) noiseSrc?: string | URL | null | undefined;

  /** What users who prefer reduced motion see: a `still` frame, or with `play` the same as everyone else. */
  @property({ attribute: 'reduced-motion' }) reducedMotion: 'still' | 'play' = 'still';

  /** @ignore */
  declare addEventListener: AddListener<NeutrinoEventMap>;
  /** @ignore */
  declare removeEventListener: RemoveListener<NeutrinoEventMap>;

  readonly #controller: StageController = new StageController(this, () => this.performUpdate());

  constructor() {
    super();
    new Placement(this);
    // Else a positioned stage is an empty group to screen readers.
    Object.assign(this.attachInternals?.() ?? {}, { role: 'none' });
  }

  /** The renderer in use: `webgl2` or `canvas2d`, or null if there is none yet. */
  get activeRenderer(): RendererName | null {
    return this.#controller.renderer?.name ?? null;
  }

  /**
   * The number of `effects` and of `frames` drawn; the last frame's `particles`, `lines`, `drawCalls` and `frameTime`
   * (milliseconds of script); and `memory`, the bytes that the engines hold for all stages.
   */
  get stats(): StageStats {
    return this.#controller.stage.stats;
  }

  /**
   * Resolves once the stage is in a document and can draw, and each of its effects has loaded or failed. Rejects if it
   * cannot draw.
   */
  get ready(): Promise<void> {
    const settled = this.#controller.settled();
    settled.catch(() => {});
    return settled;
  }

  /** Advances its effects by that many seconds and draws immediately, even while paused. */
  advance(seconds: number | string = 0): void {
    this.#controller.advance(checkSeconds('advance', seconds));
  }

  /** The current frame as an image with a transparent background. The arguments are those of a canvas's `toBlob`. */
  async toBlob(type?: string, quality?: number): Promise<Blob> {
    const blob = await this.#controller.toBlob(type, quality);
    if (blob) return blob;
    throw new NeutrinoError(
      'renderer-unavailable',
      'toBlob() needs a stage that is in a document, has a size and can draw',
    );
  }

  /**
   * Converts client coordinates to a `position` on the stage. The result is `[x, y]`, and also has `.x` and `.y`. It
   * accounts for scrolling, CSS transforms, `zoom`, `viewbox` and the camera (at z = 0), except for a `transform()`
   * camera. Instead of two numbers, you can pass an event, an element, `{ x, y }` or `[x, y]`.
   */
  toStagePoint(clientX: number | Numbers | Element | Event, clientY?: number): StagePoint {
    const given = clientY === undefined ? clientX : [clientX, clientY];
    const point = parsePosition(clientPointOf(given) ?? given);
    if (typeof clientY !== 'number' && (!point || point[3] || point[4]))
      throw new NeutrinoError('bad-argument', `toStagePoint() takes a point in pixels, not ${describe(given)}`);
    const [x, y] = point ?? [NaN, NaN];
    this.#controller.measure();
    return this.#controller.pointAt(x, y);
  }

  /** Observers and style sheets belong to one document, so a move to a frame or another window needs new ones. */
  adoptedCallback(): void {
    this.#controller.close();
    const Sheet = this.ownerDocument.defaultView?.CSSStyleSheet;
    if (!Sheet || !this.shadowRoot) return;
    const sheet = new Sheet();
    sheet.replaceSync(NeutrinoStage.styles.cssText);
    this.shadowRoot.adoptedStyleSheets = [sheet];
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    const slot = root.appendChild(document.createElement('slot'));
    slot.onslotchange = () => this.#controller.members.review();
    return root;
  }
}
