import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators/property.js';
import { NeutrinoError } from '../src/errors.js';
import type { RendererName } from '../src/render/renderer.js';
import { warn } from './report.js';
import { StageController } from './stage-controller.js';

const RENDERERS = ['auto', 'webgl2'];

/**
 * Owns the canvas, the renderer and the clock for the `<neutrino-effect>` elements inside it.
 *
 * @slot - Effects, and any content for them to be drawn over.
 * @fires {ErrorEvent} error - The stage cannot draw. `event.error` is a `NeutrinoError`.
 */
export class NeutrinoStage extends LitElement {
  static override styles = css`
    :host {
      display: block;
      position: relative;
      isolation: isolate;
      width: 300px;
      height: 150px;
      pointer-events: none;
    }
    :host([hidden]) {
      display: none;
    }
    slot {
      pointer-events: auto;
    }
    canvas {
      position: absolute;
      inset: 0;
      z-index: 1;
      width: 100%;
      height: 100%;
      writing-mode: horizontal-tb;
    }
  `;

  /** Which renderer to use. */
  @property() renderer: 'auto' | RendererName = 'auto';

  /** Stops the clock. `advance()` still works. */
  @property({ type: Boolean, reflect: true }) paused: boolean = false;

  readonly #controller = new StageController(this);

  /** The renderer in use, or null while there is none. */
  get activeRenderer(): RendererName | null {
    return this.#controller.surface?.renderer.name ?? null;
  }

  /** Resolves once each of its effects has loaded or failed. Rejects if the stage cannot draw. */
  get ready(): Promise<void> {
    const settled = this.#controller.settled();
    settled.catch(() => {});
    return settled;
  }

  /** Plays that many seconds and draws at once, also while paused. It draws the last fixed step, as the editor does. */
  advance(seconds: number = 0): void {
    if (!(seconds >= 0 && seconds < Infinity))
      throw new NeutrinoError('bad-argument', `advance() takes a number of seconds, 0 or more, not ${seconds}`);
    this.#controller.advance(Number(seconds));
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('renderer') && !RENDERERS.includes(this.renderer ?? 'auto')) {
      warn(this, `renderer="${this.renderer}" is ignored; the renderers are ${RENDERERS.join(', ')}`);
    }
  }

  protected override render(): TemplateResult {
    return html`<slot @slotchange=${this.#reviewEffects}></slot>`;
  }

  #reviewEffects(): void {
    this.#controller.cast.review();
  }
}
