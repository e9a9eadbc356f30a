import { NO_AREA, type Area } from '../render/camera.js';
import type { EffectModel } from '../runtime/sim/model.js';
import { Duration } from '../runtime/sim/stepping/duration.js';
import { Bursts, type Burst, type StagePose } from './bursts.js';
import type { Surroundings } from './hosts.js';
import type { EffectSettings } from './options/option-table.js';
import { resolvePosition, turnedAboutZ, type Position } from './options/values.js';
import { Player, type EffectTransform } from './player.js';
import { previewOf, type Preview } from './preview.js';
import type { ExposedProperties } from './properties/exposed-properties.js';
import type { History } from './seeking/history.js';

/** Close seeds give like streams, so those of bursts are this far apart. */
const SEED_STRIDE = 0x9e3779b9;

const ownTime = new Duration();

/** A loaded effect and its bursts, kept in line with its settings and its stage's area. */
export class Playback {
  main!: Player;
  /** Particles that have reached the target. Whoever reports them sets it back to 0. */
  arrivals = 0;
  readonly #bursts = new Bursts(() => this.#createPlayer());
  readonly #area = { ...NO_AREA };
  readonly #position = new Float64Array(3);
  #seedSetting?: number;
  /** Without a setting it is chosen at each restart, so that seeking stays within one run. */
  #seed = 0;
  #playersMade = 0;
  /** Whether the main player was running before a change, so that a move should leave a trail. */
  #wasRunning = false;
  #isWaiting = false;
  #hasBurst = false;
  /** Stands in for the `position` setting. */
  #followed?: Position;
  /**
   * How the present frame came about: nothing has played yet; the clock has; or `seek` chose it. Under reduced motion it is a
   * `still`, which is made again when a setting changes, or nothing at all for an effect that is `skipped`.
   */
  #origin: 'start' | 'still' | 'skipped' | 'sought' | 'played' = 'start';
  #soughtTime?: number;
  #preview?: Preview;
  #history?: History;
  /** What the surroundings said of the source at the last `sense`, to tell when that changes. */
  readonly #source: { -readonly [Key in 'centre' | 'pixels' | 'awaitsSource']: Surroundings[Key] };

  constructor(
    readonly model: EffectModel,
    private readonly settings: EffectSettings,
    private readonly properties: ExposedProperties,
    private readonly surroundings: Surroundings,
    area: Area,
  ) {
    const { centre, pixels, awaitsSource } = surroundings;
    this.#source = { centre, pixels, awaitsSource };
    Object.assign(this.#area, area);
    this.restart();
  }

  get bursts(): readonly Burst[] {
    return this.#bursts.running;
  }

  get particleCount(): number {
    return this.#players.reduce((sum, { simulation }) => sum + simulation.particleCount, 0);
  }

  get ended(): boolean {
    if (this.bursts.length) return false;
    return this.main.hasStarted ? this.main.ended : this.#origin === 'skipped' || (this.#isWaiting && this.#hasBurst);
  }

  get drained(): boolean {
    return this.settings.generatorsPaused && !this.bursts.length && !this.main.simulation.particleCount;
  }

  get isMoving(): boolean {
    return this.isRunning && (this.bursts.length > 0 || this.main.isMoving);
  }

  get isRunning(): boolean {
    const { paused, hidden, timeScale } = this.settings;
    return !paused && !hidden && timeScale > 0;
  }

  get #plays(): number {
    return this.settings.repeat ?? (this.settings.loop ? Infinity : 1);
  }

  get #players(): Player[] {
    return [this.main, ...this.bursts.map(({ player }) => player)];
  }

  get #home(): StagePose {
    return { position: this.#followed ?? this.settings.position, rotation: this.settings.rotation };
  }

  restart(): void {
    this.#isWaiting = Boolean(this.settings.trigger);
    this.#hasBurst = false;
    this.#seedSetting = this.settings.seed;
    this.#seed = this.#seedSetting ?? Math.random() * 2 ** 32;
    this.#bursts.clear();
    this.#origin = 'start';
    this.#soughtTime = undefined;
    this.#rewind();
  }

  /** @param Kind Without it, this plays from the start. */
  seek(seconds: number, Kind?: typeof History): void {
    this.#bursts.clear();
    this.#origin = 'sought';
    this.#soughtTime = seconds;
    const transform = this.#transformOf(this.#home);
    if (!this.#history?.holdsFor(transform) || !this.#history.goTo(seconds)) {
      this.#replay(Kind ? 0 : seconds);
      if (Kind && this.main.hasStarted) (this.#history = new Kind(this.main, transform)).goTo(seconds);
    }
    this.main.simulation.takeArrivals();
  }

  /** @param turn Radians clockwise, on top of the `rotation` setting. */
  burst(position: Position = this.#home.position, turn: number = 0, onEnd?: () => void): void {
    this.#hasBurst = true;
    this.#start(this.#bursts.add({ position, rotation: turnedAboutZ(this.settings.rotation, turn) }, onEnd));
  }

  /** Counts as a burst that is over, whose particles have all arrived. */
  skipBurst(): void {
    this.#hasBurst = true;
    this.arrivals += this.countArrivals(true);
  }

  skipStaleBursts(): void {
    for (let count = this.#bursts.dropStale(); count--;) this.skipBurst();
  }

  /** How many particles reach the target in one burst, or else in all of the effect's plays. */
  countArrivals(isBurst: boolean): number {
    const plays = isBurst || this.#plays === Infinity ? 1 : this.#plays;
    return this.model.needs.target ? plays * this.#watch(isBurst).arrivals : 0;
  }

  /** Follows its surroundings. It is called in every frame. */
  sense(): void {
    const { bursts, surroundings } = this;
    const source = this.#source;
    if (surroundings.centre !== source.centre) this.#standOn(surroundings.centre);
    this.main.sense();
    for (let i = 0; i < bursts.length; i++) bursts[i].player.sense();
    if (surroundings.pixels === source.pixels && surroundings.awaitsSource === source.awaitsSource) return;
    source.pixels = surroundings.pixels;
    source.awaitsSource = surroundings.awaitsSource;
    if (this.#origin === 'played' && this.main.hasStarted) return;
    if (this.main.hasStarted || this.#origin === 'sought') this.#replay(this.#soughtTime ?? this.main.time);
    else this.#steerMain();
  }

  /** With no position, it goes back to its own. */
  follow(position: Position | undefined, jumps: boolean): void {
    if (position === this.#followed) return;
    this.#followed = position;
    if (jumps || !position) this.teleport();
    else this.#steerMain();
  }

  applyProperties(): void {
    if (this.#origin === 'still') this.#replay(this.main.time);
    for (const { simulation } of this.#players) this.properties.applyTo(simulation);
  }

  applySettings(): void {
    const { seed, trigger } = this.settings;
    const hasBecomeEndless = this.#origin === 'skipped' && this.#plays === Infinity;
    if (seed !== this.#seedSetting || Boolean(trigger) !== this.#isWaiting || hasBecomeEndless) return this.restart();
    if (this.#origin === 'still') this.#replay(this.main.time);
    else this.#steerMain();
    for (const burst of this.bursts) burst.player.moveTo(this.#transformOf(burst));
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
    if (this.#origin === 'still' || (isMisplaced && this.main.hasStarted)) this.#replay(this.main.time);
    else this.teleport();
  }

  /** Follows the view of a game's camera, which may change in every frame, so trails must go on. `applySettings` passes it on. */
  shiftArea(area: Area): void {
    if (this.#area.width && this.#area.height) Object.assign(this.#area, area);
  }

  teleport(): void {
    this.main.moveTo(this.#transformOf(this.#home));
    this.main.teleport();
  }

  /** For a time that a script gives: finishes any presimulation, and throws if it is too long for one `step`. */
  checkStep(seconds: number): void {
    this.main.simulation.presimulate();
    if (seconds * this.settings.timeScale > 1 && this.isMoving) this.main.checkTime(seconds * this.settings.timeScale);
  }

  step({ seconds }: Duration): void {
    if (!this.isRunning) return;
    ownTime.seconds = seconds * this.settings.timeScale;
    if (seconds && this.#origin !== 'skipped' && !this.#source.awaitsSource) this.#origin = 'played';
    if (this.main.isMoving) this.main.play(ownTime);
    this.arrivals += this.main.simulation.takeArrivals() + this.#bursts.play(ownTime);
    this.#wasRunning = this.main.isLive;
  }

  /** For a user who asks for less motion. An effect that would soon be over is skipped, and any other stands still. */
  showStill(): void {
    if (this.bursts.length) this.#bursts.clear();
    if (this.#origin === 'still' || this.#origin === 'sought' || !this.main.hasStarted) return;
    const { stillTime, ends, arrivals } = (this.#preview ??= this.#watch());
    if (ends && this.#plays < Infinity) {
      if (this.#origin === 'start') this.arrivals += arrivals * this.#plays;
      this.#origin = 'skipped';
      this.#rewind();
    } else if (this.#origin === 'start') {
      this.#replay(stillTime);
      this.#origin = 'still';
    }
  }

  dispose(): void {
    this.#bursts.clear();
    this.main.simulation.dispose();
  }

  /** With a fresh instance, so that the same seed plays the same way. */
  #rewind(): void {
    this.main?.simulation.dispose();
    this.#history = undefined;
    if (!this.bursts.length) this.#playersMade = 1;
    this.main = this.#createPlayer(0);
    this.#steerMain();
  }

  #replay(seconds: number): void {
    this.#rewind();
    if (this.#source.awaitsSource) return;
    if (!this.main.hasStarted) this.main.start(this.#transformOf(this.#home));
    this.main.simulation.presimulate();
    this.main.play(new Duration(seconds));
    this.main.simulation.takeArrivals();
  }

  /** Particles move along with their source, as if they were part of the page. */
  #standOn(centre: Position | undefined): void {
    const poses = [{ player: this.main, ...this.#home }, ...this.bursts];
    const before = poses.map((pose) => Array.from(this.#transformOf(pose).position));
    this.#source.centre = centre;
    for (const [i, pose] of poses.entries()) {
      const transform = this.#transformOf(pose);
      pose.player.carry(transform.position[0] - before[i][0], transform.position[1] - before[i][1]);
      pose.player.moveTo(transform);
    }
  }

  #steerMain(): void {
    const { main, settings } = this;
    main.mostPlays = this.#plays;
    main.duration = settings.duration;
    main.simulation.generatorsPaused = settings.generatorsPaused;
    if (main.hasStarted) main.moveTo(this.#transformOf(this.#home));
    else if (!settings.paused && !this.#isWaiting && this.#origin !== 'skipped' && !this.#source.awaitsSource)
      main.start(this.#transformOf(this.#home));
    // A move made while it stood still leaves no trail.
    if (!this.#wasRunning) main.teleport();
    this.#wasRunning = this.isRunning && main.isLive;
  }

  #start(burst: Burst): void {
    this.properties.applyTo(burst.player.simulation);
    burst.player.start(this.#transformOf(burst));
  }

  #createPlayer(number: number = this.#playersMade++): Player {
    const player = new Player(this.model, this.#seed + SEED_STRIDE * number, this.surroundings);
    this.properties.applyTo(player.simulation);
    return player;
  }

  #watch(isBurst: boolean = false): Preview {
    const probe = this.#createPlayer(0);
    probe.simulation.isBurst = isBurst;
    probe.duration = this.settings.duration;
    try {
      probe.start(this.#transformOf(this.#home));
      return previewOf(probe, this.model);
    } finally {
      probe.simulation.dispose();
    }
  }

  #transformOf({ position, rotation }: StagePose): EffectTransform {
    resolvePosition(this.#position, this.#source.centre ?? position, this.#area);
    return { position: this.#position, rotation, scale: this.settings.scale, stage: this.#area };
  }
}
