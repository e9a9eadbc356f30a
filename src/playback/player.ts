import type { Area } from '../render/camera.js';
import type { Batch, View } from '../runtime/sim/batch.js';
import type { EffectModel } from '../runtime/sim/model.js';
import type { Simulation } from '../runtime/sim/simulation.js';
import { Duration } from '../runtime/sim/stepping/duration.js';
import { checkStepCount } from '../support/limits.js';
import type { Surroundings } from './hosts.js';

/** Where an effect stands in a scene. */
export interface EffectTransform {
  readonly position: ArrayLike<number>;
  readonly rotation: ArrayLike<number>;
  readonly scale: ArrayLike<number>;
  readonly stage: Area;
}

/** A share of a step. Exports round their step to six digits, so a time this near a step's end counts as on it. */
const STEP_TOLERANCE = 0.001;
/** For an effect with no fixed step: a time longer than any frame is played as frames of 1/60 s. */
const LONGEST_FREE_STEP = 0.1;
const FREE_STEP = 1 / 60;
/** Below this scale a move would take the effect beyond what float32 can place, so its particles move along. */
const LEAST_SCALE = 0.001;
/** Emitters trail the host by a step, and the simulation runs up to a step ahead. */
const SETTLING_STEPS = 3;
/** How many seconds an emitter with no end of its own runs in a one-shot, and with a duration of `auto`. */
const ONE_SHOT_SECONDS = 0.5;
const AUTO_SECONDS = 3;

/** Milliseconds for which a presimulation may hold the page up. The rest is done in the next frames. */
const PATIENCE = 200;

const pieceOfTime = new Duration();
const lastStepView: View = { right: [], up: [], dir: [] };
const ownPoint = new Float64Array(3);

/**
 * Plays an instance for a screen. The simulation runs up to one step ahead, so that an interpolated frame shows the
 * very time played, and at a whole number of steps is the editor's picture.
 */
export class Player {
  readonly simulation: Simulation;
  /** A particle at p is drawn at `offset + scale * p`. */
  readonly scale = Float64Array.of(1, 1, 1);
  readonly offset = new Float64Array(3);
  /** Seconds played since the start. */
  time = 0;
  /** How many times it plays before it has ended. */
  mostPlays = 1;
  /** For how many more seconds its last move may still give particles. */
  settling = 0;
  /** Seconds for which it emits in each play. With `auto`, that holds only for emitters with no end of their own. */
  duration?: number | 'auto';
  /** Which play this is, and the `time` at which it began. */
  plays = 1;
  playStart = 0;
  readonly #step: number;

  readonly #position = new Float64Array(3);
  #pixels?: Surroundings['pixels'];
  #clicksHeard?: number;
  #rotation: ArrayLike<number> = [0, 0, 0, 1];

  /** It waits for `start`, so that properties can be set before the presimulation. */
  constructor(
    private readonly model: EffectModel,
    seed: number,
    private readonly surroundings: Surroundings,
  ) {
    this.simulation = model.simulate(seed);
    this.simulation.patience = PATIENCE;
    this.#step = model.step;
  }

  get loops(): boolean {
    return this.plays < this.mostPlays;
  }

  get hasStarted(): boolean {
    return !this.simulation.paused;
  }

  get ended(): boolean {
    return this.hasStarted && !this.loops && this.simulation.ended;
  }

  /** Whether time or a move would change what it shows. */
  get isLive(): boolean {
    const { generatorsPaused, particleCount } = this.simulation;
    return this.hasStarted && !this.ended && (particleCount > 0 || !generatorsPaused);
  }

  /** Whether time alone would change what it shows. */
  get isMoving(): boolean {
    return this.isLive && (this.settling > 0 || this.#hasEnd || this.simulation.ended || !this.simulation.isAtRest);
  }

  get #hasEnd(): boolean {
    return this.simulation.isBurst || (this.duration !== undefined && this.duration !== Infinity);
  }

  /** Starts the effect, or starts it over. */
  start(transform: EffectTransform): void {
    // Scaling about its own position leaves the simulation the same at every scale.
    this.#position.set(transform.position);
    this.scale.fill(1);
    this.offset.fill(0);
    this.moveTo(transform);
    this.teleport();
    if (this.hasStarted) this.simulation.rewind(null, null, true);
    this.sense();
    this.simulation.startsEmpty = this.duration !== undefined;
    this.simulation.paused = false;
    this.simulation.lag = STEP_TOLERANCE * this.#step;
    this.time = this.playStart = 0;
    this.plays = 1;
  }

  /** A new scale shows at once, about the effect's position. A new position is reached in the next `play`. */
  moveTo({ position, rotation, scale, stage }: EffectTransform): void {
    for (let axis = 0; axis < 3; axis++) {
      const before = this.#position[axis];
      this.offset[axis] += (this.scale[axis] - scale[axis]) * this.#position[axis];
      this.scale[axis] = scale[axis];
      if (Math.abs(scale[axis]) >= LEAST_SCALE)
        this.#position[axis] = (position[axis] - this.offset[axis]) / scale[axis];
      else this.offset[axis] = position[axis] - scale[axis] * this.#position[axis];
      if (this.#position[axis] !== before || rotation !== this.#rotation)
        this.settling = SETTLING_STEPS * (this.#step || FREE_STEP);
    }
    this.#rotation = rotation;
    if (stage.width && stage.height) this.#fitStage(stage);
  }

  /** Moves the effect together with all its particles. `moveTo` then finds it there already. */
  carry(across: number, down: number): void {
    this.offset[0] += across;
    this.offset[1] += down;
  }

  /** Tells the instance of its surroundings as they are now. */
  sense(): void {
    const { simulation, surroundings } = this;
    const { needs } = this.model;
    if (needs.pointer) simulation.setPointer(this.#inOwnSpace(surroundings.pointer), surroundings.isPointerDown);
    if (needs.pointer) this.#hearClicks();
    if (needs.target) simulation.setTarget(this.#inOwnSpace(surroundings.target));
    simulation.pools.obstacles?.follow(surroundings.obstacles, this);
    if (needs.source && surroundings.pixels !== this.#pixels)
      simulation.setSource((this.#pixels = surroundings.pixels));
  }

  addWaypoint(position: ArrayLike<number>): void {
    this.simulation.addWaypoint(this.#inOwnSpace(position)!);
  }

  teleport(): void {
    this.simulation.resetPosition(this.#position, this.#rotation);
  }

  /** Throws if `play` would take too many steps. */
  checkTime(seconds: number): void {
    checkStepCount(seconds, this.#step || FREE_STEP);
  }

  play({ seconds }: Duration): void {
    const step = this.#step;
    const hasEnd = this.#hasEnd;
    if (seconds > LONGEST_FREE_STEP) this.checkTime(seconds);
    if (this.simulation.presimulate(PATIENCE)) return;
    this.settling -= seconds;
    // Loops and one-shots look up after every step, so that a long time plays as many short ones do.
    const longest = step ? (this.loops || hasEnd ? step : 0) : seconds > LONGEST_FREE_STEP ? FREE_STEP : 0;
    const pieces = longest ? Math.ceil(seconds / longest) : 1;
    const start = this.time;

    for (let piece = 1; piece <= pieces; piece++) {
      pieceOfTime.seconds = seconds / pieces;
      pieceOfTime.piece = piece;
      this.simulation.play(pieceOfTime, this.#position, this.#rotation);
      this.time = start + seconds * (piece / pieces);
      if (hasEnd) this.#stopIfDue();
      if (this.loops && this.simulation.ended && !this.simulation.generatorsPaused) this.#repeat();
    }
  }

  /** The frame at `time`. */
  batches(view: View): readonly Batch[] {
    if (this.simulation.lag > 2 * STEP_TOLERANCE * this.#step) return this.simulation.batches(view);
    // Even the least lag would hold a particle born at the step's very end at its birthplace.
    lastStepView.right = view.right;
    lastStepView.up = view.up;
    lastStepView.dir = view.dir;
    return this.simulation.batches(lastStepView);
  }

  /** Clicks from before this player was made do not count. */
  #hearClicks(): void {
    const { click } = this.surroundings;
    const number = click?.number ?? 0;
    for (let heard = this.#clicksHeard ?? number; heard < number; heard++)
      this.simulation.click(this.#inOwnSpace(click!.position)!);
    this.#clicksHeard = number;
  }

  #stopIfDue(): void {
    const { simulation, duration } = this;
    const isGiven = !simulation.isBurst && typeof duration === 'number';
    const seconds = simulation.isBurst ? ONE_SHOT_SECONDS : isGiven ? duration : AUTO_SECONDS;
    // By the time that the steps have reached, which is the same however frames cut the time up.
    if (this.time + simulation.lag - this.playStart >= seconds - 1e-9) simulation.stopEndlessEmitters(isGiven);
  }

  /** A point of the stage in the instance's space. The result is reused. */
  #inOwnSpace(point: ArrayLike<number> | undefined): Float64Array | null {
    if (!point) return null;
    for (let axis = 0; axis < 2; axis++) {
      const isFlat = Math.abs(this.scale[axis]) < LEAST_SCALE;
      ownPoint[axis] = isFlat ? this.#position[axis] : (point[axis] - this.offset[axis]) / this.scale[axis];
    }
    ownPoint[2] = this.#position[2];
    return ownPoint;
  }

  #fitStage({ x, y, width, height, size }: Area): void {
    const [across, down] = this.scale.map((factor) => (Math.abs(factor) < LEAST_SCALE ? 1 : factor));
    const edges = [(x - this.offset[0]) / across, (y - this.offset[1]) / down, width / across, height / down];
    this.simulation.setStage(edges, [size?.width ?? width, size?.height ?? height]);
  }

  #repeat(): void {
    const { lag } = this.simulation;
    this.plays++;
    this.playStart = this.time + Math.max(lag - STEP_TOLERANCE * this.#step, 0);
    this.simulation.rewind(null, null, true);
    this.simulation.paused = false;
    this.simulation.lag = lag;
  }
}
