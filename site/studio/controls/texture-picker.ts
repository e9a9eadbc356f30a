import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { until } from 'lit/directives/until.js';
import { ChevronDown } from 'lucide';
import { DRAWN_TEXTURES } from '../../../src/compiler/json/types.js';
import { drawShape } from '../../../src/textures/drawn/draw-shape.js';
import { icon } from '../../shared/buttons.js';
import { LightElement } from '../../shared/light-element.js';

const pictures = new Map<string, Promise<TemplateResult>>();

async function draw(name: string): Promise<TemplateResult> {
  const pixels = await drawShape(name);
  const canvas = Object.assign(document.createElement('canvas'), { width: pixels.width, height: pixels.height });
  canvas.getContext('2d')!.putImageData(pixels, 0, 0);
  return html`<img alt="" src=${canvas.toDataURL()} />`;
}

function thumbnail(name: string): TemplateResult {
  if (!pictures.has(name)) pictures.set(name, draw(name));
  return html`<span class="thumbnail">${until(pictures.get(name))}</span>`;
}

/** The built-in textures, as pictures to pick from. */
@customElement('texture-picker')
export class TexturePicker extends LightElement {
  @property() value = 'dot';
  @property() label = '';
  @property({ attribute: false }) onChange!: (value: string) => void;
  @state() private isOpen = false;

  #choices(): TemplateResult {
    return html`<div class="textures" role="group" aria-label="Built-in textures">
      ${DRAWN_TEXTURES.map(
        (name) =>
          html`<button
            type="button"
            title=${name}
            aria-label=${name}
            aria-pressed=${name === this.value}
            @click=${() => this.onChange(name)}
          >
            ${thumbnail(name)}
          </button>`,
      )}
    </div>`;
  }

  protected override render(): TemplateResult {
    return html`<button
        type="button"
        class="current"
        aria-label="${this.label}: ${this.value}"
        aria-expanded=${this.isOpen}
        @click=${() => (this.isOpen = !this.isOpen)}
      >
        ${thumbnail(this.value)}<span>${this.value}</span>${icon(ChevronDown)}
      </button>
      ${this.isOpen ? this.#choices() : nothing}`;
  }
}
