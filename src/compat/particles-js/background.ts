import { Scene, type SceneEffect } from '../../playback/scene/scene.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { messageOf } from '../../support/errors.js';
import { hexToRgb, type Config, type Mouse } from './config.js';
import { answersClicks, liveEffectOf, structureOf, type LiveEffect } from './live-effect.js';

/** Browsers allow a page 8 to 16 WebGL contexts, and the page may need some. */
const MOST_CONTEXTS = 6;
/** Seconds. After a longer pause it goes on from where it was, as particles.js does. */
const LONGEST_FRAME = 0.1;
const FRAMES_BETWEEN_CHECKS = 15;
/** More are added anywhere, and not one by one at a place. */
const MOST_AT_A_PLACE = 10_000;

let playing = 0;

const report = (error: unknown): void => console.error('%s', `particlesJS: ${messageOf(error)}`);

/** Plays a config on a canvas, and keeps the two in step. */
export class Background {
  /** As `pJS.canvas`. */
  readonly canvas: { el: HTMLCanvasElement; w: number; h: number; pxratio: number };
  /** The request for its next frame, which pages cancel in order to pause it. */
  frame = 0;
  readonly #life = new AbortController();
  readonly #creating: Promise<Scene>;
  readonly #warned = new Set<string>();
  #scene?: Scene;
  #effect?: SceneEffect;
  #model?: EffectModel;
  #live?: LiveEffect;
  #structure = '';
  #properties = '';
  /** The particles beyond the config's number, and how long `particles.array` was left. */
  #added = 0;
  #listed = 0;
  /** The effect's own count, which follows a change only with its next step. */
  #counted?: number;
  #frames = 0;
  #lastTime?: number;
  #isInView = true;

  constructor(
    el: HTMLCanvasElement,
    private readonly config: Config,
  ) {
    this.canvas = { el, w: 0, h: 0, pxratio: 1 };
    this.#creating = Scene.create(el, { renderer: playing++ < MOST_CONTEXTS ? 'auto' : 'canvas2d', maxPixelRatio: 4 });
    const observer = new IntersectionObserver((entries) => (this.#isInView = entries.at(-1)!.isIntersecting));
    observer.observe(el);
    this.signal.addEventListener('abort', () => observer.disconnect());
  }

  get signal(): AbortSignal {
    return this.#life.signal;
  }

  /** Starts over, from the config as it is now. */
  start(): void {
    const { particles } = this.config;
    if (typeof particles.color === 'object') particles.color.rgb = hexToRgb(particles.color.value);
    particles.line_linked.color_rgb_line = hexToRgb(particles.line_linked.color);
    this.resize();
    this.#added = 0;
    this.#list(this.#firstCount());
    this.#load().catch((error: unknown) => this.signal.aborted || report(error));
  }

  /** Draws a frame, and goes on if the particles move. */
  draw(): void {
    cancelAnimationFrame(this.frame);
    [this.#lastTime, this.#frames] = [undefined, 0];
    if (this.#effect) this.frame = requestAnimationFrame(this.#play);
  }

  resize(): void {
    const { canvas, config } = this;
    const { offsetWidth, offsetHeight } = canvas.el;
    canvas.pxratio = config.retina_detect ? Math.min(Math.max(devicePixelRatio, 1), 4) : 1;
    [canvas.w, canvas.h] = [offsetWidth, offsetHeight].map((side) => Math.round(side * canvas.pxratio));
    if (!this.#scene) return void Object.assign(canvas.el, { width: canvas.w, height: canvas.h });
    this.#scene.resize(offsetWidth, offsetHeight, canvas.pxratio);
    this.#redrawIfStill();
  }

  /** @param at In CSS pixels. None while the pointer is away. */
  setPointer(at?: number[]): void {
    if (this.#scene) this.#scene.pointer = at;
  }

  click(at: number[]): void {
    if (answersClicks(this.config)) this.#scene?.click(at);
  }

  /** With no place, the particles are born anywhere. */
  add(count: number, { pos_x: x, pos_y: y }: Mouse = {}): void {
    const { canvas, config } = this;
    const whole = Math.min(Math.ceil(count) || 0, 1e6);
    const isAtPlace = this.#effect && x != null && y != null && whole <= MOST_AT_A_PLACE && !answersClicks(config);
    for (let i = 0; i < whole; i++) {
      config.particles.array.push(this.#newItem());
      if (!isAtPlace) continue;
      this.#scene!.click([x / canvas.pxratio, y / canvas.pxratio]);
      this.#listed++;
    }
    this.#redrawIfStill();
  }

  remove(count: number): void {
    this.config.particles.array.splice(0, count);
    this.#redrawIfStill();
  }

  /** A WebGL canvas keeps its picture only until the page shows it. */
  toDataUrl(): string {
    this.#scene?.advance(0);
    return this.canvas.el.toDataURL('image/png');
  }

  dispose(): void {
    if (this.signal.aborted) return;
    this.#life.abort();
    playing--;
    cancelAnimationFrame(this.frame);
    this.canvas.el.remove();
    this.#scene = this.#effect = undefined;
    this.#creating.then(
      (scene) => (scene.dispose(), this.#model?.dispose()),
      () => {},
    );
  }

  async #load(): Promise<void> {
    this.#structure = structureOf(this.config);
    const live = (this.#live = liveEffectOf(this.config));
    for (const warning of live.warnings) if (!this.#warned.has(warning)) console.warn('%s', `particlesJS: ${warning}`);
    for (const warning of live.warnings) this.#warned.add(warning);
    const scene = await this.#creating;
    if (live !== this.#live || this.signal.aborted) return;
    this.#scene = scene;
    this.resize();
    const model = await live.compile();
    const effect = await scene.add({ model });
    if (live !== this.#live) return (effect.remove(), model.dispose());
    this.#effect?.remove();
    this.#model?.dispose();
    this.#model = model;
    [this.#effect, this.#properties, this.#counted] = [effect, '', undefined];
    this.draw();
  }

  readonly #play = (time: number): void => {
    const [scene, effect] = [this.#scene, this.#effect];
    if (!scene || !effect) return;
    const moves = this.config.particles.move.enable;
    const seconds = Math.min((time - (this.#lastTime ?? time - 1000 / 60)) / 1000, LONGEST_FRAME);
    this.#lastTime = time;
    if (moves) this.frame = requestAnimationFrame(this.#play);
    if (moves && this.#frames++ % FRAMES_BETWEEN_CHECKS === 0 && structureOf(this.config) !== this.#structure)
      this.start();
    if (moves && !this.#isInView && this.#frames > 1) return;
    this.#sendValues(effect);
    // A change of the count shows only after a whole step.
    if (scene.isMoving) scene.advance(moves ? Math.max(seconds, 0) : 2 / 60);
    if (effect.particleCount !== this.#counted) this.#list(effect.particleCount);
    this.#counted = effect.particleCount;
  };

  #sendValues(effect: SceneEffect): void {
    const { length } = this.config.particles.array;
    this.#added += length - this.#listed;
    this.#listed = length;
    const properties = { ...this.#live!.values(), added: this.#added };
    const text = Object.values(properties).join();
    if (text !== this.#properties) effect.properties = properties;
    this.#properties = text;
  }

  #redrawIfStill(): void {
    if (!this.config.particles.move.enable) this.draw();
  }

  /** Pages read the count as soon as `particlesJS` returns, which is before the effect has compiled. */
  #firstCount(): number {
    const { value, density } = this.config.particles.number;
    const { w, h, pxratio } = this.canvas;
    const count = density?.enable ? (value * w * h) / (pxratio ** 2 * 1000 * density.value_area) : value;
    return count > 0 && count <= 1e6 ? Math.ceil(count) : 0;
  }

  #list(count: number): void {
    const { array } = this.config.particles;
    while (array.length < count) array.push(this.#newItem());
    array.length = this.#listed = count;
  }

  /** As in particles.js, all share the config's colour, and pages recolour them through that. */
  #newItem(): object {
    return { color: this.config.particles.color };
  }
}
