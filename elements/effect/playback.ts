import type { Area } from '../../src/render/camera.js';
import type { EffectModel } from '../../src/sim/model.js';
import { Player, type Stance } from '../../src/sim/player.js';
import { resolvePosition, type Position } from '../attribute-values.js';
import { NO_AREA } from '../cast.js';
import { Bursts, type Burst } from './bursts.js';
import type { EffectSettings } from './effect-settings.js';
import type { ExposedProperties } from './exposed-properties.js';

/** Close seeds give like streams, so those of bursts are this far apart. */
const SEED_STRIDE = 0x9e3779b9;

/** A loaded effect and its bursts, kept in line with its element's settings and its stage's area. */
export class Playback {
  main!: Player;
  readonly #bursts = new Bursts(() => this.#createPlayer());
  readonly #area = { ...NO_AREA };
  readonly #position = new Float64Array(3);
  #seedSetting?: number;
  /** Without a setting it is chosen at each restart, so that seeking stays within one run. */
  #seed = 0;
  #playersMade = 0;
  #wasLive = false;
  /** What led to the picture. A `still` is ours to make again whenever a setting changes. */
  #shows: 'start' | 'still' | 'played' = 'start';
  #stillMoment?: number;

  constructor(
    readonly model: EffectModel,
    private readonly settings: EffectSettings,
    private readonly properties: ExposedProperties,
    area: Area,
  ) {
    Object.assign(this.#area, area);
    properties.read();
    this.restart();
  }

  get bursts(): readonly Burst[] {
    return this.#bursts.running;
  }

  get particleCount(): number {
    return this.#players.reduce((sum, { instance }) => sum + instance.particleCount, 0);
  }

  get ended(): boolean {
    return !this.bursts.length && this.main.ended;
  }

  get isMoving(): boolean {
    return this.#isRunning && (this.bursts.length > 0 || this.main.isMoving);
  }

  get #isRunning(): boolean {
    const { paused, hidden, timeScale } = this.settings;
    return !paused && !hidden && timeScale > 0;
  }

  get #players(): Player[] {
    return [this.main, ...this.bursts.map(({ player }) => player)];
  }

  restart(): void {
    this.#seedSetting = this.settings.seed;
    this.#seed = this.#seedSetting ?? Math.random() * 2 ** 32;
    this.#bursts.clear();
    this.#shows = 'start';
    this.#rewind();
  }

  seek(seconds: number): void {
    this.#bursts.clear();
    this.#shows = 'played';
    this.#replay(seconds);
  }

  burst(position: Position = this.settings.position): void {
    this.#start(this.#bursts.add(position, this.settings.rotation));
  }

  /** Returns whether any was different. */
  applyProperties(): boolean {
    if (!this.properties.read()) return false;
    if (this.#shows === 'still') this.#replay(this.main.time);
    for (const { instance } of this.#players) this.properties.applyTo(instance);
    return true;
  }

  applySettings(): void {
    if (this.settings.seed !== this.#seedSetting) return this.restart();
    if (this.#shows === 'still') this.#replay(this.main.time);
    else this.#steerMain();
    for (const burst of this.bursts) burst.player.moveTo(this.#stanceOf(burst));
  }

  /** Follows a change in the stage's area, which is no movement of the effect and so leaves no trail. */
  fit(area: Area): void {
    const known = this.#area;
    const isSame =
      area.width === known.width && area.height === known.height && area.x === known.x && area.y === known.y;
    if (isSame || !area.width || !area.height) return;
    // What was played before the stage had a size lies in its corner.
    const isMisplaced = !known.width || !known.height;
    Object.assign(known, area);
    if (isMisplaced) for (const burst of this.bursts) this.#start(burst);
    if (this.#shows === 'still' || (isMisplaced && this.main.hasStarted)) this.#replay(this.main.time);
    else this.teleport();
  }

  teleport(): void {
    this.main.moveTo(this.#stanceOf(this.settings));
    this.main.teleport();
  }

  /** Throws if that much of the stage's time is too long for one `step`. */
  checkStep(seconds: number): void {
    if (this.isMoving) this.main.checkTime(seconds * this.settings.timeScale);
  }

  step(seconds: number): void {
    if (!this.#isRunning) return;
    const time = seconds * this.settings.timeScale;
    if (time) this.#shows = 'played';
    if (this.main.isMoving) this.main.play(time);
    this.#bursts.play(time);
    this.#wasLive = this.main.isMoving;
  }

  showStill(): void {
    if (this.#shows !== 'start' || !this.main.hasStarted) return;
    this.#replay((this.#stillMoment ??= this.#findStillMoment()));
    this.#shows = 'still';
  }

  dispose(): void {
    this.#bursts.clear();
    this.main.instance.dispose();
  }

  /** With a fresh instance, so that the same seed plays the same way. */
  #rewind(): void {
    this.main?.instance.dispose();
    if (!this.bursts.length) this.#playersMade = 1;
    this.main = this.#createPlayer(0);
    this.#steerMain();
  }

  #replay(seconds: number): void {
    this.#rewind();
    if (!this.main.hasStarted) this.main.start(this.#stanceOf(this.settings));
    this.main.play(seconds);
  }

  #steerMain(): void {
    const { main, settings } = this;
    main.loops = settings.loop;
    main.instance.generatorsPaused = settings.generatorsPaused;
    if (main.hasStarted) main.moveTo(this.#stanceOf(settings));
    else if (!settings.paused) main.start(this.#stanceOf(settings));
    // A move made while it stood still leaves no trail.
    if (!this.#wasLive) main.teleport();
    this.#wasLive = this.#isRunning && main.isMoving;
  }

  #start(burst: Burst): void {
    this.properties.applyTo(burst.player.instance);
    burst.player.start(this.#stanceOf(burst));
  }

  #createPlayer(number: number = this.#playersMade++): Player {
    const player = new Player(this.model, this.#seed + SEED_STRIDE * number);
    this.properties.applyTo(player.instance);
    return player;
  }

  #findStillMoment(): number {
    const probe = this.#createPlayer(0);
    try {
      probe.start(this.#stanceOf(this.settings));
      return probe.findTellingMoment();
    } finally {
      probe.instance.dispose();
    }
  }

  #stanceOf({ position, rotation }: Pick<Burst, 'position' | 'rotation'>): Stance {
    resolvePosition(this.#position, position, this.#area);
    return { position: this.#position, rotation, scale: this.settings.scale };
  }
}
