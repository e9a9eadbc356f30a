import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { SlidersHorizontal } from 'lucide';
import type { PresetName } from '../../src/presets/index.js';
import { icon, switcher } from '../shared/buttons.js';
import { LightElement } from '../shared/light-element.js';
import type { PresetPreview } from '../shared/preset-preview.js';
import { attributesFor, BACKDROPS, PRESET_NAMES } from '../shared/presets.js';
import { Motion } from './motion.js';
import { presetPage } from './preset-page.js';
import '../shared/copy-button.js';

const PALETTES: Record<string, string | undefined> = {
  'Their own': undefined,
  Gold: '#ffb020 #ffd76a',
  Ocean: '#1e90ff #22d3c5',
  Candy: '#ff3d7f #9b5cff',
  Forest: '#2fb463 #a3d92e',
};

/** Every preset, playing. */
@customElement('preset-gallery')
export class PresetGallery extends LightElement {
  @state() private backdrop: keyof typeof BACKDROPS = 'dark';
  @state() private colors?: string;
  readonly #motion = new Motion(this);

  #card(name: PresetName): TemplateResult {
    const { colors } = this;
    const background = BACKDROPS[this.backdrop];
    const burst = (event: MouseEvent): void =>
      (event.currentTarget as Element)
        .querySelector<PresetPreview>('preset-preview')!
        .burst(event.detail ? event : undefined);
    const link = new URLSearchParams({ preset: name, ...(colors && { 'prop-colors': colors }) });
    return html`<li>
      <button
        type="button"
        class="screen"
        aria-label="Burst of ${name}"
        style=${styleMap({ background })}
        @click=${burst}
      >
        <preset-preview name=${name} .colors=${colors} ?paused=${this.#motion.isPaused}></preset-preview>
      </button>
      <h3>${name}</h3>
      <a class="button" href="studio/#${link}">${icon(SlidersHorizontal)}Edit<span class="unseen"> ${name}</span></a>
      <copy-button
        what=${name}
        .text=${presetPage({ ...attributesFor(name), 'prop-colors': colors }, background)}
      ></copy-button>
    </li>`;
  }

  #swatch([name, colors]: [string, string | undefined]): TemplateResult {
    const stops = colors?.replace(' ', ', ') ?? '#ff3d7f, #ffc233, #22d3a6, #2f9bff';
    return html`<button
      type="button"
      title=${name}
      aria-label=${name}
      aria-pressed=${colors === this.colors}
      style=${styleMap({ background: `linear-gradient(135deg, ${stops})` })}
      @click=${() => (this.colors = colors)}
    ></button>`;
  }

  protected override render(): TemplateResult {
    return html`<div class="options">
        <div class="palettes" role="group" aria-label="Colours">
          ${Object.entries(PALETTES).map((entry) => this.#swatch(entry))}
        </div>
        ${switcher('Backdrop', { dark: 'Dark', light: 'Light' }, this.backdrop, (name) => (this.backdrop = name))}
        ${this.#motion.button()}
      </div>
      <ul>
        ${PRESET_NAMES.map((name) => this.#card(name))}
      </ul>`;
  }
}
