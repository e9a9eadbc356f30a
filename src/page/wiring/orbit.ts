import { quat, vec3 } from 'gl-matrix';
import type { GestureMove } from '../event-point.js';
import { windowOf } from '../flat-tree.js';
import type { StageOnPage } from '../stage/stage-on-page.js';

/** A ball of this share of the stage's shorter side keeps its nearest point under the finger. */
const RADIUS = 0.42;
/** Radians. Beyond this it would be upside down, and turn against the finger. */
const STEEPEST = 1.1;
/** Seconds in which a coast slows to 37%, and the pixels a second at which it stops. */
const [COASTING, SLOWEST] = [0.6, 2];
/** Milliseconds. A finger that has stood for this long lets go with no speed. */
const MEMORY = 100;

/** Turns an effect in depth as on a turntable: about its own vertical, and towards the viewer. */
export class Orbit {
  #moves: [time: number, x: number, y: number][] = [];
  #frame?: number;

  /** @param set Gives the effect a rotation. */
  constructor(
    private readonly settings: { rotation: ArrayLike<number>; steer: string },
    private readonly set: (rotation: number[]) => void,
  ) {}

  /** A cancelled pan leaves it as it is, since the page has only begun to scroll. */
  follow(type: string, { deltaX, deltaY }: GestureMove, stage: StageOnPage): void {
    const now = performance.now();
    this.stop(stage);
    if (type === 'panstart' || !this.#moves.length) this.#moves = [[now, 0, 0]];
    if (type === 'pancancel') return;
    const [, x, y] = this.#moves.at(-1)!;
    this.#turn(deltaX - x, deltaY - y, stage);
    this.#moves = [...this.#moves.filter(([time]) => now - time < MEMORY), [now, deltaX, deltaY]];
    const [then, fromX, fromY] = this.#moves[0];
    const seconds = Math.max(now - then, 16) / 1000;
    if (type === 'panend') this.#coast((deltaX - fromX) / seconds, (deltaY - fromY) / seconds, now, stage);
  }

  stop({ element }: StageOnPage): void {
    windowOf(element).cancelAnimationFrame(this.#frame!);
  }

  #coast(across: number, down: number, since: number, stage: StageOnPage): void {
    const page = windowOf(stage.element);
    if (Math.hypot(across, down) < SLOWEST || stage.isStill) return;
    this.#frame = page.requestAnimationFrame(() => {
      if (!stage.element.isConnected || !this.settings.steer.includes('orbit')) return;
      const now = performance.now();
      const kept = Math.exp((since - now) / 1000 / COASTING);
      this.#turn(across * COASTING * (1 - kept), down * COASTING * (1 - kept), stage);
      this.#coast(across * kept, down * kept, now, stage);
    });
  }

  #turn(across: number, down: number, { size }: StageOnPage): void {
    const radius = RADIUS * Math.min(size.width, size.height) || 1;
    const rotation = quat.rotateY([], Array.from(this.settings.rotation), -across / radius);
    const [, upward, towards] = vec3.transformQuat([], [0, 1, 0], rotation);
    const lean = Math.atan2(towards, upward);
    const most = Math.max(STEEPEST, Math.abs(lean));
    const pitch = Math.min(Math.max(lean + down / radius, -most), most) - lean;
    this.set([...quat.multiply(rotation, quat.setAxisAngle([], [1, 0, 0], pitch), rotation)]);
  }
}
