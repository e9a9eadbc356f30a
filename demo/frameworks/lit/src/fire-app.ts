import 'neutrino-elements';
import { css, html, LitElement, nothing } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { GestureEvent, NeutrinoStage } from 'neutrino-elements';

@customElement('fire-app')
export class FireApp extends LitElement {
  static styles = css`
    neutrino-stage {
      width: 100%;
      height: 400px;
    }
  `;

  @query('neutrino-stage') private stage!: NeutrinoStage;
  @state() private isLit = true;
  @state() private color = 'orangered';
  @state() private position = [200, 300];
  @state() private taps = 0;

  private move({ detail }: GestureEvent) {
    this.position = this.stage.toStagePoint(detail.x, detail.y);
    this.taps++;
  }

  private recolor({ target }: Event) {
    this.color = (target as HTMLSelectElement).value;
  }

  render() {
    const fire = html`
      <gesture-zone gestures="tap" @tap=${this.move}>
        <neutrino-stage>
          <neutrino-effect preset="fire" prop-color=${this.color} .position=${this.position}></neutrino-effect>
        </neutrino-stage>
      </gesture-zone>
    `;
    return html`
      <button @click=${() => (this.isLit = !this.isLit)}>${this.isLit ? 'Put out' : 'Light'}</button>
      <select aria-label="Colour" @change=${this.recolor}>
        <option>orangered</option>
        <option>dodgerblue</option>
      </select>
      <p>Tap to move the fire. Taps: <output>${this.taps}</output></p>
      ${this.isLit ? fire : nothing}
    `;
  }
}
