import { html, nothing, svg, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { Move } from 'lucide';
import { icon } from '../../shared/buttons.js';
import type { Placement } from '../../shared/presets.js';
import { clamp, drag, nudge, shareIn } from '../dragging.js';
import { listIn } from '../json/value.js';
import { SessionElement } from '../session-element.js';
import { aimOf, isLaunched, withDirection, withSpread, type Aim } from './aim.js';

/** Pixels from the effect's position to each handle. They differ, so that the two never cover each other. */
const [DIRECTION_REACH, SPREAD_REACH] = [104, 68];

const pointAt = (degrees: number, reach: number): [number, number] => [
  reach * Math.sin((degrees * Math.PI) / 180),
  -reach * Math.cos((degrees * Math.PI) / 180),
];

/** From -180 to 180. */
const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

function fanOf({ direction = 0, spread }: Aim): string {
  const half = clamp(spread, 0, 359.9) / 2;
  const [from, to] = [-half, half].map((side) => pointAt(direction + side, SPREAD_REACH).join(' '));
  return `M0 0 L${from} A${SPREAD_REACH} ${SPREAD_REACH} 0 ${Number(half > 90)} 1 ${to}Z`;
}

/** In percent of the stage. */
export function positionIn({ position = '' }: Placement): number[] {
  const parts = /^([\d.]+)% ([\d.]+)%$/.exec(position);
  return parts ? parts.slice(1).map((part) => clamp(Number(part), 0, 100)) : [50, 50];
}

/** Handles over the stage for the effect's position, and for the selected emitter's direction and spread. */
@customElement('stage-handles')
export class StageHandles extends SessionElement {
  #moveTo(...percents: number[]): void {
    const position = percents.map((part) => `${Math.round(clamp(part, 0, 100))}%`).join(' ');
    this.session.change({ placement: { ...this.session.project.placement, position } }, 'position');
  }

  #angleOf({ clientX, clientY }: PointerEvent): number {
    const { left, top } = this.querySelector('.origin')!.getBoundingClientRect();
    return (Math.atan2(clientX - left, top - clientY) * 180) / Math.PI;
  }

  #setDirection(degrees: number): void {
    const { effect, selected } = this.session;
    this.session.edit(withDirection(effect, selected, wrapped(Math.round(degrees))), 'direction');
  }

  #setSpread(degrees: number): void {
    const { effect, selected } = this.session;
    this.session.edit(withSpread(effect, selected, clamp(Math.round(degrees), 0, 360)), 'spread');
  }

  #angleHandle(
    name: string,
    value: number,
    [x, y]: number[],
    set: (degrees: number) => void,
    fromAngle: (angle: number) => number,
  ): TemplateResult {
    return html`<div
      class="handle ${name.toLowerCase()}"
      role="slider"
      tabindex="0"
      title=${name}
      aria-label="${name} on the stage"
      aria-valuemin="-180"
      aria-valuemax="360"
      aria-valuenow=${value}
      aria-valuetext="${value} degrees"
      style=${styleMap({ left: `${x}px`, top: `${y}px` })}
      @pointerdown=${(down: PointerEvent) => drag(down, (event) => set(fromAngle(this.#angleOf(event))))}
      @keydown=${(event: KeyboardEvent) => nudge(event, (right, down) => set(value + right - down))}
    ></div>`;
  }

  #aimHandles(): TemplateResult {
    const aim = aimOf(this.session.effect, this.session.selected);
    const { direction = 0, spread } = aim;
    const [isAimed, tip] = [aim.direction !== undefined, pointAt(direction, DIRECTION_REACH)];
    const edge = pointAt(direction + spread / 2, SPREAD_REACH);
    const spreadAt = (angle: number): number => 2 * Math.abs(wrapped(angle - direction));
    return html`<svg width="1" height="1" aria-hidden="true">
        ${isAimed ? svg`<path d=${fanOf(aim)} />` : svg`<circle r=${SPREAD_REACH} />`}
        <line x2=${tip[0]} y2=${tip[1]} />
      </svg>
      ${this.#angleHandle(
        'Direction',
        direction,
        tip,
        (degrees) => this.#setDirection(degrees),
        (angle) => angle,
      )}
      ${isAimed ? this.#angleHandle('Spread', spread, edge, (degrees) => this.#setSpread(degrees), spreadAt) : nothing}`;
  }

  protected override render(): TemplateResult {
    const { isEditable, effect, selected } = this.session;
    const [x, y] = positionIn(this.session.project.placement);
    const follow = (event: PointerEvent): void => this.#moveTo(...shareIn(this, event).map((share) => 100 * share));
    return html`<div class="origin" style=${styleMap({ left: `${x}%`, top: `${y}%` })}>
      ${isEditable && isLaunched(listIn(effect.emitters)[selected]) ? this.#aimHandles() : nothing}
      <button
        type="button"
        class="handle position"
        title="Position"
        aria-label="Position, ${x}% across and ${y}% down. The arrow keys move it."
        @pointerdown=${(down: PointerEvent) => drag(down, follow)}
        @keydown=${(event: KeyboardEvent) => nudge(event, (right, down) => this.#moveTo(x + right, y + down))}
      >
        ${icon(Move)}
      </button>
    </div>`;
  }
}
