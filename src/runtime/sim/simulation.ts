import { HostInput } from '../../plan/layouts.js';
import { inFile } from '../../support/errors.js';
import type { SourcePixels } from '../extras/source/pixels.js';
import { Arena } from '../kernels/heap.js';
import { workMeter } from '../kernels/work-meter.js';
import type { Batch, View } from './batch.js';
import type { Attaching, SharedByInstances } from './extras.js';
import type { HostInputs } from './host-inputs.js';
import type { PoolContext } from './pools/pool-context.js';
import { PoolSet } from './pools/pool-set.js';
import type { BatchWriter } from './pools/sprite-writer.js';
import type { Pool } from './pools/pool.js';
import { Row } from './pools/row.js';
import { Properties } from './properties.js';
import type { RestWatch } from './rest.js';
import { FREE_STEPS, type Duration } from './stepping/duration.js';
import { stepEmitter } from './stepping/generator.js';
import type { EmitterStep } from './stepping/pose.js';
import { streamOfInstance, Taus88 } from './stepping/taus88.js';
import { Timeline } from './stepping/timeline.js';

type Numbers = ArrayLike<number> | null;

const DEFAULT_STAGE = [0, 0, 300, 150];

/** One playing copy of an effect. It trusts its arguments. Users get an `EffectInstance`, which checks them. */
export class Simulation {
  /** Stops new particles from the top-level emitters, while those alive play on. */
  generatorsPaused = false;
  /** Whether it starts empty, though its file asks for a presimulation. */
  startsEmpty = false;
  /** Milliseconds after which a start leaves the rest of the presimulation to `presimulate`. */
  patience = Infinity;
  /** For each top-level emitter, which can be paused by itself. */
  readonly emitters: readonly { paused?: boolean; generatorsPaused?: boolean }[];
  readonly properties: Properties;
  /** @internal */
  readonly pools: PoolSet;
  /** @internal */
  readonly timeline: Timeline;
  protected readonly roots: Pool[];
  protected isDisposed = false;
  readonly #shared: SharedByInstances;
  readonly #context: PoolContext;

  readonly #writers: BatchWriter[];
  readonly #inputs: HostInputs;
  readonly #rest: RestWatch;

  readonly #batches: Batch[] = [];

  #paused = true;
  #started = false;
  #isRestart = false;
  #toPresimulate = 0;

  constructor(shared: SharedByInstances, seed: number) {
    const { plan, extras } = shared;
    const arena = new Arena(shared.arena.heap);
    arena.freeWith(this);
    shared.arena.hold();
    const streams = { host: streamOfInstance(seed), own: new Taus88(plan.seed ?? 0) };
    this.#shared = shared;
    this.#context = { plan, arena, streams, liveParticles: 0, arrivals: 0 };
    this.pools = new PoolSet(shared.roots, this.#context, extras.subEmitters, extras.depthSort);
    for (const name of plan.extras) (extras[name] as Attaching).attach?.(this.pools, shared.samplers);
    this.#writers = [...this.pools.writers.values()].flat();
    this.roots = this.pools.roots;
    this.#inputs = this.pools.inputs;
    this.#rest = this.pools.rest;
    this.emitters = this.roots.map(() => ({}));
    this.timeline = new Timeline((move) => this.#step(move), Boolean(plan.template.startsLate));
    this.properties = new Properties(this.pools.all, () => this.#rest.disturb());

    this.setStage(DEFAULT_STAGE);
    this.#rewind();
  }

  /** Freezes the particles. The effect still follows its position, and its clock runs on. */
  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    const resumes = this.#paused && !paused;
    this.#paused = Boolean(paused);
    if (!resumes || this.isDisposed) return;
    workMeter.reset();
    if (!this.#started) this.#start();
    else if (this.#shared.plan.template.stepsOnResume) this.#advanceBy(0, 0);
  }

  /** Particles in the top-level emitters, with the dead whose sub-emitters still run. */
  get particleCount(): number {
    let count = 0;
    for (const { rows } of this.roots) count += rows[Row.Population];
    return count;
  }

  /** Whether no particle is left and none can come. */
  get ended(): boolean {
    if (this.isDisposed) return true;
    for (const { rows } of this.roots) {
      if (rows[Row.Population] || (rows[Row.Active] && rows[Row.Clock] <= rows[Row.TimeLimit])) return false;
    }
    return true;
  }

  /** Whether time alone would change nothing: it is empty, or its particles live for ever and have stopped. */
  get isAtRest(): boolean {
    this.#commitInputs();
    return this.#rest.isAtRest;
  }

  /** Whether it is a one-shot copy. A JSON effect reads that as `$burst`, and then skips its presimulation. */
  get isBurst(): boolean {
    return this.#inputs.values[HostInput.IsBurst] === 1;
  }

  set isBurst(isBurst: boolean) {
    this.#inputs.values[HostInput.IsBurst] = Number(isBurst);
  }

  /** Seconds by which an interpolated frame trails the last step. The next step comes once that much time has passed. */
  get lag(): number {
    return this.timeline.lag;
  }

  set lag(seconds: number) {
    const { step } = this.#shared.plan;
    this.timeline.lag = Math.min(seconds, step);
    this.timeline.leftOver = step - this.timeline.lag;
  }

  /** Plays that long, during which the effect moves to the given pose. */
  play({ seconds, piece }: Duration, position?: Numbers, rotation?: Numbers): void {
    if (piece === 1) workMeter.reset();
    else if (piece > FREE_STEPS) workMeter.check();
    this.timeline.dt = seconds;
    this.timeline.step = this.#shared.plan.step;
    this.#advance(position, rotation);
    const { paths } = this.pools;
    for (let i = 0; i < paths.length; i++)
      paths[i].lay(this.timeline, this.#mayFire(this.roots.indexOf(paths[i].pool)));
  }

  /**
   * Empties it and pauses it, so that it starts over when it is unpaused.
   * @param asNew Leaves out the quirks of a restart in the oldest exports, so that it plays as it first did.
   */
  rewind(position?: Numbers, rotation?: Numbers, asNew: boolean = false): void {
    this.resetPosition(position, rotation);
    const shots = this.roots.map(({ rows }) => rows[Row.Shots]);
    this.#rewind();
    if (!asNew && this.#shared.plan.template.keepsShotCount)
      this.roots.forEach(({ rows }, i) => (rows[Row.Shots] = shots[i]));
    for (const emitter of this.emitters) emitter.paused = emitter.generatorsPaused = false;
    this.#isRestart = !asNew && (this.#started || this.#isRestart);
    this.#paused = true;
    this.#started = false;
  }

  /** Goes on with a presimulation that was cut short, for at most so many milliseconds. Returns whether any is left. */
  presimulate(patience: number = Infinity): boolean {
    if (!(this.#toPresimulate > 0) || this.#paused) return false;
    const timeline = this.timeline;
    const { step } = this.#shared.plan.presimulation;
    const { lag } = timeline;
    const length = this.#toPresimulate;
    workMeter.reset();
    this.#toPresimulate = timeline.leftOver = 0;
    timeline.deadline = performance.now() + patience;
    try {
      this.#advanceBy(length, step);
    } finally {
      timeline.deadline = Infinity;
    }
    if (step && timeline.leftOver > step) [this.#toPresimulate, timeline.leftOver] = [timeline.leftOver, 0];
    // The host has set its lag since the start.
    if (length < this.#shared.plan.presimulation.length) this.lag = lag;
    return this.#toPresimulate > 0;
  }

  /** Moves the effect without leaving a trail. */
  resetPosition(position?: Numbers, rotation?: Numbers): void {
    const { pose } = this.timeline;
    const [x, y] = pose.values;
    pose.set(position, rotation);
    for (const { rows } of this.roots) pose.writeTo(rows, Row.Position);
    this.#rest.disturb();
    if (x === pose.values[0] && y === pose.values[1]) return;
    this.#inputs.values[HostInput.Jumps]++;
    for (const path of this.pools.paths) path.jumpTo(pose.values);
  }

  /**
   * Tells a JSON effect where its stage is: left, top, width and height in the effect's own space.
   * @param size What `$width` and `$height` are, if the effect is drawn scaled.
   */
  setStage(stage: ArrayLike<number>, size: ArrayLike<number> = [stage[2], stage[3]]): void {
    this.#inputs.setStage(stage, size);
    this.#showSource();
  }

  /** Tells a JSON effect where the pointer is in its own space, or with none that the pointer is away. */
  setPointer(position: Numbers, isDown: boolean = false): void {
    this.#inputs.setPoint(HostInput.PointerX, position);
    this.#inputs.values[HostInput.PointerIsDown] = position && isDown ? 1 : 0;
  }

  /** Tells a JSON effect of a click at a place in its own space. */
  click(position: ArrayLike<number>): void {
    this.#inputs.click(position);
  }

  /** Tells a JSON effect where its `target` is in its own space, or that it has none. */
  setTarget(position: Numbers): void {
    this.#inputs.setPoint(HostInput.TargetX, position);
  }

  /** Gives a JSON effect the picture that its `source` shapes lie on, centred on its position. With none it shows a sample. */
  setSource(pixels: SourcePixels | null | undefined): void {
    this.pools.source?.give(pixels ?? undefined);
    this.#showSource();
  }

  /** A place that the effect passes on its way to the position of the next `update`. A ribbon behind it goes through these. */
  addWaypoint(position: ArrayLike<number>): void {
    const { paths } = this.pools;
    for (let i = 0; i < paths.length; i++) paths[i].addWaypoint(position);
  }

  /** How many particles have reached the target since the last call. */
  takeArrivals(): number {
    const { arrivals } = this.#context;
    this.#context.arrivals = 0;
    return arrivals;
  }

  /**
   * Stops the top-level emitters that have no limit of time or shots, until the next restart. Particles that would live
   * for ever go within half a second.
   * @param stopsAll Whether it stops the other emitters too.
   */
  stopEndlessEmitters(stopsAll: boolean = false): void {
    for (const pool of this.roots) {
      const { rows, generator } = pool;
      if (stopsAll || (generator.shotLimit === Infinity && rows[Row.TimeLimit] === Infinity)) rows[Row.Active] = 0;
      pool.dismissImmortals();
    }
    this.#rest.disturb();
  }

  /** The batches that have anything to show, in draw order. The list is reused. */
  batches(view: View): readonly Batch[] {
    const batches = this.#batches;
    let count = 0;
    workMeter.reset();
    this.#commitInputs();
    try {
      for (let i = 0; i < this.#writers.length; i++) {
        const writer = this.#writers[i];
        writer.fill(view, this.timeline);
        for (let j = 0; j < writer.batches.length; j++)
          if (writer.batches[j].count) batches[count++] = writer.batches[j];
      }
    } catch (error) {
      // Otherwise every later frame would take as long.
      this.#rewind();
      throw inFile(error, this.#shared.url);
    }
    if (batches.length > count) batches.length = count;
    return batches;
  }

  /** Frees the particles' memory now, not when the instance is collected. */
  dispose(): void {
    if (this.isDisposed) return;
    this.#rewind();
    this.isDisposed = true;

    this.#context.arena.release();
    this.#shared.arena.release();
  }

  #rewind(): void {
    this.timeline.rewind();
    this.#inputs.forgetClicks();
    this.#context.liveParticles = 0;
    for (const pool of this.roots) {
      pool.clear();
      pool.start(0, this.timeline.pose);
    }
    for (const path of this.pools.paths) path.jumpTo(this.timeline.pose.values);
    this.#rest.disturb();
  }

  #start(): void {
    const { presimulation, template } = this.#shared.plan;
    const skips =
      this.startsEmpty || (presimulation.skipsBursts && this.isBurst) || (template.presimulatesOnce && this.#isRestart);
    this.#started = true;
    this.#inputs.keepEdges();
    this.timeline.leftOver = 0;
    if (!template.startsLate) this.#advanceBy(0, 0);
    this.#toPresimulate = skips ? 0 : presimulation.length;
    this.presimulate(this.patience);
  }

  #advanceBy(dt: number, step: number): void {
    this.timeline.dt = dt;
    this.timeline.step = step;
    this.#advance();
  }

  #advance(position?: Numbers, rotation?: Numbers): void {
    try {
      this.timeline.advance(position, rotation);
    } catch (error) {
      throw inFile(error, this.#shared.url);
    }
    if (!this.#paused) this.timeline.lag = Math.max(0, this.#shared.plan.step - this.timeline.leftOver);
  }

  #step(move: EmitterStep): void {
    const { effectClock } = move;
    const { values } = this.#inputs;
    const { contacts } = this.pools;
    if (!this.#paused) this.timeline.lastStep = move.dt;
    if (move.mayMove) this.#rest.disturb();
    values[HostInput.X] = move.to.values[0];
    values[HostInput.Y] = move.to.values[1];
    this.#commitInputs();
    try {
      for (let i = 0; i < contacts.length && !this.#paused; i++) contacts[i].resolve();
      for (let i = 0; i < this.roots.length; i++) {
        const pool = this.roots[i];
        if (!pool.rows[Row.Population] && !pool.rows[Row.Active]) continue;
        if (this.#paused || this.emitters[i].paused) {
          move.to.writeTo(pool.rows, Row.Position);
          continue;
        }
        move.effectClock = effectClock;
        stepEmitter(pool, 0, move, this.#mayFire(i));
        pool.advance(move);
      }
    } catch (error) {
      // A limit stopped the step half way, so the pools no longer agree with each other.
      this.#rewind();
      throw error;
    }
    if (this.#paused) return;
    this.#inputs.keepEdges();
    this.#inputs.ageClick(move);
    this.#rest.afterStep();
  }

  #mayFire(root: number): boolean {
    const { paused, generatorsPaused } = this.emitters[root];
    return !(this.#paused || this.generatorsPaused || paused || generatorsPaused);
  }

  #commitInputs(): void {
    if (this.#inputs.commit()) this.#rest.disturb();
  }

  /** A step of no length lays the particles out at once. */
  #showSource(): void {
    if (!this.pools.source?.use(this.timeline.pose) || this.#paused || this.isDisposed) return;
    this.#rest.disturb();
    workMeter.reset();
    this.#advanceBy(0, 0);
  }
}
