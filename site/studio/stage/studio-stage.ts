import type { GestureEvent } from 'neutrino-elements';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { X } from 'lucide';
import { iconButton, switcher } from '../../shared/buttons.js';
import { BACKDROPS } from '../../shared/presets.js';
import { clamp, drag, nudge } from '../dragging.js';
import { SessionElement } from '../session-element.js';
import { orbitCamera, type Angles } from './orbit-camera.js';
import { samplePage, usesSample } from './sample-page.js';
import { positionIn } from './stage-handles.js';
import './transport-bar.js';

const startsPaused = matchMedia('(prefers-reduced-motion: reduce)').matches;

/** The effect as it plays, with its handles, and the messages about it. */
@customElement('studio-stage')
export class StudioStage extends SessionElement {
  @state() backdrop: keyof typeof BACKDROPS = 'dark';
  @state() private hasHandles = true;
  /** None while the stage is flat. */
  @state() private orbit?: Angles;

  /** A paused effect would stay where it was on the stage's old size. */
  protected override firstUpdated(): void {
    const stage = this.querySelector('neutrino-stage')!;
    const { element } = this.session.preview;
    const replay = (): void => {
      this.#aim();
      if (stage.paused && element.engine) element.seek(element.currentTime);
    };
    new ResizeObserver(() => requestAnimationFrame(replay)).observe(stage);
  }

  protected override updated(): void {
    this.#aim();
  }

  #aim(): void {
    const stage = this.querySelector('neutrino-stage')!;
    if (!this.orbit && stage.camera === 'flat') return;
    const centre = positionIn(this.session.project.placement).map((percent) => percent / 100);
    stage.camera = this.orbit ? orbitCamera(stage, centre, this.orbit) : 'flat';
    if (stage.paused) stage.advance(0);
  }

  #turn([around, above]: Angles, right: number, down: number): void {
    this.orbit = [around + right, clamp(above + down, -89, 89)];
  }

  #dragOrbit(down: PointerEvent): void {
    const { orbit } = this;
    if (orbit)
      drag(down, ({ clientX, clientY }) =>
        this.#turn(orbit, (clientX - down.clientX) / 2, (clientY - down.clientY) / 2),
      );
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
    const { orbit } = this;
    const burst = (event: GestureEvent): void => void preview.element.burst(event);
    return html`<div class="view ${this.backdrop}" style="background: ${BACKDROPS[this.backdrop]}">
        ${usesSample(project.placement) ? unsafeHTML(samplePage(project.placement, preview.spec)) : nothing}
        <gesture-zone
          gestures=${orbit ? 'tap pan' : 'tap'}
          @tap=${burst}
          @pointerdown=${(down: PointerEvent) => this.#dragOrbit(down)}
        >
          <neutrino-stage reduced-motion="play" ?paused=${startsPaused}>${preview.element}</neutrino-stage>
        </gesture-zone>
        ${this.hasHandles && !orbit && !project.placement.follow && !project.placement.source ? html`<stage-handles .session=${this.session}></stage-handles>` : nothing}
        <div class="view-options">
          ${switcher('Backdrop', { dark: 'Dark', light: 'Light' }, this.backdrop, (name) => (this.backdrop = name))}
          <div class="switcher">
            <button type="button" aria-pressed=${this.hasHandles} @click=${() => (this.hasHandles = !this.hasHandles)}>
              Handles
            </button>
            <button
              type="button"
              title="Drag the stage, or press the arrow keys, to go round the effect"
              aria-pressed=${Boolean(orbit)}
              @click=${() => (this.orbit = orbit ? undefined : [30, 20])}
              @keydown=${(event: KeyboardEvent) => orbit && nudge(event, (right, down) => this.#turn(orbit, 5 * right, 5 * down))}
            >
              Orbit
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
