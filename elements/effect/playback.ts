import type { Area } from '../../src/render/camera.js';
import type { EffectModel } from '../../src/sim/model.js';
import { Player, type Stance } from '../../src/sim/player.js';
import { resolvePosition, type Position } from '../attribute-values.js';
import { NO_AREA } from '../cast.js';
import type { EffectSettings } from './effect-settings.js';
import type { ExposedProperties } from './exposed-properties.js';

/** Past this many at once, a new burst takes the place of the oldest. */
const MOST_BURSTS = 64;
/** Finished bursts that are kept for reuse. */
const MOST_SPARES = 8;
/** Close seeds give like streams, so those of bursts are this far apart. */
const SEED_STRIDE = 0x9e3779b9;

/** A loaded effect and its bursts, kept in line with its element's settings and its stage's area. */
export class Playback {
  /** The effect itself, then its bursts from oldest to newest. */
  readonly players: Player[] = [];
  readonly #spares: Player[] = [];
  readonly #area = { ...NO_AREA };
  readonly #position = new Float64Array(3);
  #seedSetting?: number;
  /** Without a setting it is chosen at each restart, so that seeking stays within one run. */
  #seed = 0;
  #playersMade = 0;
  #wasMoving = false;
  #isStill = false;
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

  get particleCount(): number {
    return this.players.reduce((sum, { instance }) => sum + instance.particleCount, 0);
  }

  get ended(): boolean {
    return this.players.length === 1 && this.players[0].ended;
  }

  get isMoving(): boolean {
    return this.#isRunning && (this.players.length > 1 || this.players[0].isMoving);
  }

  get #isRunning(): boolean {
    const { paused, hidden, timeScale } = this.settings;
    return !paused && !hidden && timeScale > 0;
  }

  restart(): void {
    this.#seedSetting = this.settings.seed;
    this.#seed = this.#seedSetting ?? Math.random() * 2 ** 32;
    this.#rewind();
  }

  seek(seconds: number): void {
    this.#rewind();
    const [main] = this.players;
    if (!main.hasStarted) main.start(this.#stanceAt(this.settings.position));
    main.play(seconds);
  }

  burst(position: Position = this.settings.position): void {
    const isFull = this.players.length > MOST_BURSTS;
    const player = isFull ? this.players.splice(1, 1)[0] : (this.#spares.pop() ?? this.#createPlayer());
    this.players.push(player);
    player.isOneShot = true;
    this.properties.applyTo(player.instance);
    player.start(this.#stanceAt(position));
  }

  /** Returns whether any was different. */
  applyProperties(): boolean {
    if (!this.properties.read()) return false;
    if (this.#isStill) this.#rewind();
    else for (const { instance } of this.players) this.properties.applyTo(instance);
    return true;
  }

  applySettings(): void {
    const { seed, position, paused, generatorsPaused, loop } = this.settings;
    if (seed !== this.#seedSetting) return this.restart();
    if (this.#isStill) return this.#rewind();
    const [main] = this.players;
    main.loops = loop;
    main.instance.generatorsPaused = generatorsPaused;
    if (main.hasStarted) main.moveTo(this.#stanceAt(position));
    else if (!paused) main.start(this.#stanceAt(position));
    // A move made while it stood still leaves no trail.
    if (!this.#wasMoving) main.teleport();
    this.#wasMoving = this.isMoving;
  }

  /** Follows a change in the stage's area, which is no movement of the effect and so leaves no trail. */
  fit(area: Area): void {
    const known = this.#area;
    const isSame =
      area.width === known.width && area.height === known.height && area.x === known.x && area.y === known.y;
    if (isSame || !area.width || !area.height) return;
    const hadNoSize = !known.width || !known.height;
    const [{ hasStarted, time }] = this.players;
    Object.assign(known, area);
    if (this.#isStill) this.#rewind();
    // What was played before the stage had a size lies in its corner.
    else if (hadNoSize && hasStarted) this.seek(time);
    else this.teleport();
  }

  teleport(): void {
    this.players[0].moveTo(this.#stanceAt(this.settings.position));
    this.players[0].teleport();
  }

  step(seconds: number): void {
    if (!this.#isRunning) return;
    const { players } = this;
    this.#isStill = false;
    for (const player of players) player.play(seconds * this.settings.timeScale);
    for (let i = players.length - 1; i > 0; i--) if (players[i].ended) this.#retire(players.splice(i, 1)[0]);
    this.#wasMoving = this.isMoving;
  }

  showStill(): void {
    const [main] = this.players;
    if (this.#isStill || !main.hasStarted || main.time) return;
    this.seek((this.#stillMoment ??= this.#findStillMoment()));
    this.#isStill = true;
  }

  dispose(): void {
    for (const { instance } of [...this.players.splice(0), ...this.#spares.splice(0)]) instance.dispose();
  }

  /** With a fresh instance, so that the same seed plays the same way. */
  #rewind(): void {
    this.dispose();
    this.#playersMade = 0;
    this.#isStill = false;
    this.players.push(this.#createPlayer());
    this.applySettings();
  }

  #createPlayer(): Player {
    const player = new Player(this.model, this.#seed + SEED_STRIDE * this.#playersMade++);
    this.properties.applyTo(player.instance);
    return player;
  }

  #retire(burst: Player): void {
    if (this.#spares.length < MOST_SPARES) this.#spares.push(burst);
    else burst.instance.dispose();
  }

  #findStillMoment(): number {
    const probe = this.#createPlayer();
    try {
      probe.start(this.#stanceAt(this.settings.position));
      return probe.findTellingMoment();
    } finally {
      probe.instance.dispose();
    }
  }

  #stanceAt(position: Position): Stance {
    resolvePosition(this.#position, position, this.#area);
    return { position: this.#position, rotation: this.settings.rotation, scale: this.settings.scale };
  }
}
