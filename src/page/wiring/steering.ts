import type { EffectSettings } from '../../playback/options/option-table.js';
import { turnedAboutZ } from '../../playback/options/values.js';
import type { GestureMove } from '../event-point.js';
import type { PageEffect } from '../page-effect.js';
import type { StageOnPage } from '../stage/stage-on-page.js';
import { Orbit } from './orbit.js';

/** Pinching cannot take an effect beyond these scales, where it would be lost or swamp the stage. */
const [SMALLEST, LARGEST] = [0.05, 20];

type Steered = Pick<EffectSettings, 'position' | 'scale' | 'rotation'>;

const rounded = (value: number): number => Number(value.toFixed(4));

/** Turns gestures into values for an effect's `position`, `scale` and `rotation`. */
export class Steering {
  /** The position, scale and rotation, each as it was when its gesture began. */
  readonly #start: Partial<Steered> = {};

  readonly #orbit: Orbit;

  constructor(private readonly host: PageEffect) {
    this.#orbit = new Orbit(host.effect.settings, (rotation) => this.#set({ rotation }));
  }

  /** A cancelled gesture puts back what it had changed. */
  follow(type: string, detail: GestureMove, stage: StageOnPage): void {
    const { settings } = this.host.effect;
    if (type === 'pointerdown') return this.#orbit.stop(stage);
    if (type.startsWith('pan') && settings.steer.includes('orbit')) return this.#orbit.follow(type, detail, stage);
    const key = type.startsWith('pan') ? 'position' : type.startsWith('pinch') ? 'scale' : 'rotation';
    if (type.endsWith('start') || !this.#start[key]) Object.assign(this.#start, { [key]: settings[key] });
    const change = type.endsWith('cancel') ? { ...detail, deltaX: 0, deltaY: 0, scale: 1, rotation: 0 } : detail;
    this.#set({
      [key]:
        key === 'position' ? this.#moved(change, stage) : key === 'scale' ? this.#scaled(change) : this.#turned(change),
    });
  }

  #set(options: Partial<Record<keyof Steered, unknown>>): void {
    Object.assign(this.host.options, options);
    this.host.optionsChanged();
  }

  /** Shares stay shares, so that it keeps its place when the stage is resized. */
  #moved({ x, y, deltaX, deltaY }: GestureMove, stage: StageOnPage): string {
    const start = this.#start.position!;
    const [from, to] = [stage.pointAt(x - deltaX, y - deltaY), stage.pointAt(x, y)];
    const parts = [stage.area.width, stage.area.height].map((side, axis) => {
      const move = to[axis] - from[axis] || 0;
      return start[3 + axis] ? `${rounded(100 * (start[axis] + move / (side || 1)))}%` : rounded(start[axis] + move);
    });
    return [...parts, ...(start[2] ? [start[2]] : [])].join(' ');
  }

  #scaled({ scale }: GestureMove): number | number[] {
    const start = Array.from(this.#start.scale!);
    const size = Math.abs(start[0]) || 1;
    const factor = Math.min(Math.max(scale, Math.min(SMALLEST / size, 1)), Math.max(LARGEST / size, 1));
    const scaled = start.map((part) => rounded(part * factor));
    return scaled.every((part) => part === scaled[0]) ? scaled[0] : scaled;
  }

  #turned({ rotation }: GestureMove): number | number[] {
    const start = Array.from(this.#start.rotation!);
    if (!start[0] && !start[1]) return rounded(((360 * Math.atan2(start[2], start[3])) / Math.PI + rotation) % 360);
    return turnedAboutZ(start, rotation * (Math.PI / 180));
  }
}
