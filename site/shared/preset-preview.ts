import type { NeutrinoEffect } from 'neutrino-elements';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { PresetName } from '../../src/presets/index.js';
import { LightElement } from './light-element.js';
import { attributesFor } from './presets.js';
import { wanderAt } from './wander.js';

const lessMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** A preset on a stage of its own, which is loaded as it comes near the viewport. */
@customElement('preset-preview')
export class PresetPreview extends LightElement {
  @property() name: PresetName = 'confetti';
  @property({ type: Boolean }) paused = false;
  @property() colors?: string;
  @state() private wasSeen = false;
  @query('neutrino-effect') private effect!: NeutrinoEffect | null;
  #frame = 0;

  readonly #observer = new IntersectionObserver(
    (entries) => {
      cancelAnimationFrame(this.#frame);
      if (!entries.at(-1)!.isIntersecting) return;
      this.wasSeen = true;
      if (attributesFor(this.name).follow) this.#wander();
    },
    { rootMargin: '300px' },
  );

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
    cancelAnimationFrame(this.#frame);
  }

  burst(at?: Event): void {
    void this.effect?.burst(at);
  }

  /** What follows the pointer shows nothing without one, so the preview leads it about. */
  #wander(): void {
    if (this.effect && !this.paused && !lessMotion.matches) this.effect.position = wanderAt(performance.now() / 1000);
    this.#frame = requestAnimationFrame(() => this.#wander());
  }

  /** A stage that stands still would else show none of the way. */
  #walkAhead(): void {
    if (!attributesFor(this.name).follow) return;
    for (let step = -12; step <= 0; step++) {
      this.effect!.position = wanderAt(performance.now() / 1000 + step / 30);
      this.querySelector('neutrino-stage')!.advance(1 / 30);
    }
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.wasSeen) return nothing;
    const { position, scale, loop } = attributesFor(this.name);
    return html`<neutrino-stage viewbox="0 0 480 360" ?paused=${this.paused}>
      <neutrino-effect
        preset=${this.name}
        position=${position ?? nothing}
        scale=${scale ?? nothing}
        prop-colors=${this.colors ?? nothing}
        ?loop=${loop === ''}
        @load=${() => this.#walkAhead()}
      ></neutrino-effect>
    </neutrino-stage>`;
  }
}
