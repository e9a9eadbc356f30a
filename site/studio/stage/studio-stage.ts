import type { GestureEvent } from 'neutrino-elements';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { X } from 'lucide';
import { iconButton, switcher } from '../../shared/buttons.js';
import { BACKDROPS } from '../../shared/presets.js';
import { SessionElement } from '../session-element.js';
import { samplePage, usesSample } from './sample-page.js';
import './stage-handles.js';
import './transport-bar.js';

const startsPaused = matchMedia('(prefers-reduced-motion: reduce)').matches;

/** The effect as it plays, with its handles, and the messages about it. */
@customElement('studio-stage')
export class StudioStage extends SessionElement {
  @state() backdrop: keyof typeof BACKDROPS = 'dark';
  @state() private hasHandles = true;

  /** A paused effect would stay where it was on the stage's old size. */
  protected override firstUpdated(): void {
    const stage = this.querySelector('neutrino-stage')!;
    const { element } = this.session.preview;
    const replay = (): void => {
      if (stage.paused && element.engine) element.seek(element.currentTime);
    };
    new ResizeObserver(() => requestAnimationFrame(replay)).observe(stage);
  }

  #consent(): TemplateResult | typeof nothing {
    const { preview } = this.session;
    if (!preview.unknownOrigins.length) return nothing;
    return html`<div class="message consent">
      <p>This effect wants images from <strong>${preview.unknownOrigins.join(', ')}</strong>.</p>
      <button type="button" @click=${() => preview.allow()}>Load them</button>
    </div>`;
  }

  #notice(): TemplateResult | typeof nothing {
    if (!this.session.notice) return nothing;
    const { text, isError, action } = this.session.notice;
    return html`<div class="message notice ${isError ? 'wrong' : ''}">
      <p>${text}</p>
      ${action ? html`<button type="button" @click=${action.run}>${action.label}</button>` : nothing}
      ${iconButton(X, 'Dismiss', () => this.session.show())}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { preview, project } = this.session;
    const burst = (event: GestureEvent): void => void preview.element.burst(event);
    return html`<div class="view ${this.backdrop}" style="background: ${BACKDROPS[this.backdrop]}">
        ${usesSample(project.placement) ? unsafeHTML(samplePage(project.placement, preview.spec)) : nothing}
        <gesture-zone gestures="tap" @tap=${burst}>
          <neutrino-stage reduced-motion="play" ?paused=${startsPaused}>${preview.element}</neutrino-stage>
        </gesture-zone>
        ${this.hasHandles && !project.placement.follow && !project.placement.source ? html`<stage-handles .session=${this.session}></stage-handles>` : nothing}
        <div class="view-options">
          ${switcher('Backdrop', { dark: 'Dark', light: 'Light' }, this.backdrop, (name) => (this.backdrop = name))}
          <div class="switcher">
            <button type="button" aria-pressed=${this.hasHandles} @click=${() => (this.hasHandles = !this.hasHandles)}>
              Handles
            </button>
          </div>
        </div>
        ${project.placement.follow ? html`<p class="view-hint">Move the pointer over the stage.</p>` : nothing}
        <div class="messages">
          <div role="status">${this.#consent()}${this.#notice()}</div>
          <div role="alert">
            ${preview.problem ? html`<div class="message problem wrong"><p>${preview.problem.message}</p></div>` : nothing}
          </div>
        </div>
      </div>
      <transport-bar .session=${this.session}></transport-bar>`;
  }
}
