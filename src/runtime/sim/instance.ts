import { HostInput } from '../../compiler/ir/effect.js';
import { describe } from '../../support/describe.js';
import { inFile, NeutrinoError } from '../../support/errors.js';
import { Arena } from '../kernels/heap.js';
import { workMeter } from '../kernels/work-meter.js';
import type { Batch, View } from './batch.js';
import type { CompiledEffect } from './compiled-effect.js';
import { Duration } from './stepping/duration.js';
import { stepEmitter } from './stepping/generator.js';
import type { HostInputs } from './host-inputs.js';
import type { PoolContext } from './pools/pool-context.js';
import { PoolSet } from './pools/pool-set.js';
import type { Pool } from './pools/pool.js';
import type { EmitterStep } from './stepping/pose.js';
import type { ListItem } from './list-items.js';
import { Properties } from './properties.js';
import type { PropertyValue } from './property-info.js';
import { QuadExpander, type Quads } from '../extras/quads.js';
import { RestWatch } from './rest.js';
import { RootEmitter } from './root-emitter.js';
import { Row } from './pools/row.js';
import type { SourcePicture } from '../extras/source/pixels.js';
import { streamOfInstance, Taus88 } from './stepping/taus88.js';
import { Timeline } from './stepping/timeline.js';
import { asVector, checkVector, type Vector } from './vector.js';

export interface InstanceOptions {
  position?: Vector;
  /** A quaternion: x, y, z, w. */
  rotation?: Vector;
  /** Makes the effect repeatable. An effect with a seed of its own keeps that. */
  seed?: number;
  /** The effect starts, and presimulates, when it is first unpaused. */
  paused?: boolean;
  generatorsPaused?: boolean;
  /** Left, top, width and height, for a JSON effect that fits itself to its stage. By default 0, 0, 300, 150. */
  stage?: ArrayLike<number> | null;
}

const DEFAULT_STAGE = [0, 0, 300, 150];
const duration = new Duration();

/** One playing copy of an effect. */
export class EffectInstance {
  /** Stops new particles from the top-level emitters, while those alive play on. */
  generatorsPaused = false;
  /** Whether it starts empty, though its file asks for a presimulation. */
  startsEmpty = false;
  /** The top-level emitters, each of which can be paused by itself. */
  readonly emitters: readonly RootEmitter[];
  readonly #compiled: CompiledEffect;
  readonly #context: PoolContext;
  readonly #roots: Pool[];
  readonly #pools: PoolSet;
  readonly #inputs: HostInputs;
  readonly #rest: RestWatch;
  readonly #properties: Properties;
  readonly #timeline: Timeline;
  readonly #batches: Batch[] = [];
  #expander?: QuadExpander;
  #paused = true;
  #started = false;
  #isRestart = false;
  #disposed = false;

  constructor(
    compiled: CompiledEffect,
    { position, rotation, seed, paused, generatorsPaused, stage }: InstanceOptions,
  ) {
    const { effect } = compiled;
    if (seed != null && !Number.isFinite(seed))
      throw new NeutrinoError('bad-argument', `the seed must be a finite number, not ${describe(seed)}`);
    const arena = new Arena(compiled.arena.heap);
    arena.freeWith(this);
    compiled.arena.hold();
    const streams = { host: streamOfInstance(seed ?? Math.random() * 2 ** 32), own: new Taus88(effect.seed ?? 0) };
    this.#compiled = compiled;
    this.#context = { effect, arena, streams, liveParticles: 0, arrivals: 0 };
    this.#pools = new PoolSet(compiled, this.#context);
    this.#roots = this.#pools.roots;
    this.#inputs = this.#pools.inputs;
    this.#rest = new RestWatch(this.#roots, arena.heap);
    this.emitters = this.#roots.map((pool) => new RootEmitter(pool));
    this.#timeline = new Timeline((move) => this.#step(move), Boolean(effect.template.startsLate));
    this.#properties = new Properties(this.#pools.all);

    this.setStage(stage ?? DEFAULT_STAGE);
    this.resetPosition(position, rotation);
    this.#rewind();
    this.generatorsPaused = Boolean(generatorsPaused);
    this.paused = Boolean(paused);
  }

  /** Freezes the particles. The effect still follows its position, and its clock runs on. */
  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    const resumes = this.#paused && !paused;
    this.#paused = Boolean(paused);
    if (!resumes || this.#disposed) return;
    workMeter.reset();
    if (!this.#started) this.#start();
    else if (this.#compiled.effect.template.stepsOnResume) this.#advanceBy(0, 0);
  }

  /** Particles in the top-level emitters, with the dead whose sub-emitters still run. */
  get particleCount(): number {
    let count = 0;
    for (const { rows } of this.#roots) count += rows[Row.Population];
    return count;
  }

  /** Whether no particle is left and none can come. */
  get ended(): boolean {
    if (this.#disposed) return true;
    for (const { rows } of this.#roots) {
      if (rows[Row.Population] || (rows[Row.Active] && rows[Row.Clock] <= rows[Row.TimeLimit])) return false;
    }
    return true;
  }

  /** Whether it is empty, and only a move can give it particles. */
  get waitsForMove(): boolean {
    return !this.particleCount && this.isAtRest;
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
    return this.#timeline.lag;
  }

  set lag(seconds: number) {
    const { step } = this.#compiled.effect;
    this.#timeline.lag = Math.min(seconds, step);
    this.#timeline.leftOver = step - this.#timeline.lag;
  }

  /** Plays `dt` seconds, during which the effect moves to the given pose. */
  update(dt: number, position?: Vector, rotation?: Vector): void {
    if (!Number.isFinite(dt))
      throw new NeutrinoError('bad-argument', `the time step must be a finite number, not ${describe(dt)}`);
    // Frame timestamps can run backwards by a hair.
    duration.seconds = Math.max(dt, 0);
    this.play(duration, asVector(position), asVector(rotation));
  }

  /** As `update`, for a time that is known to be good. */
  play(
    { seconds, continuesCall }: Duration,
    position?: ArrayLike<number> | null,
    rotation?: ArrayLike<number> | null,
  ): void {
    this.#checkCall(position, rotation);
    if (!continuesCall) workMeter.reset();
    this.#timeline.dt = seconds;
    this.#timeline.step = this.#compiled.effect.step;
    this.#advance(position, rotation);
    const { paths } = this.#pools;
    for (let i = 0; i < paths.length; i++)
      paths[i].lay(this.#timeline, this.#mayFire(this.#roots.indexOf(paths[i].pool)));
  }

  /** Starts over, unpaused. Properties and the random streams carry on. */
  restart(position?: Vector, rotation?: Vector): void {
    this.rewind(position, rotation);
    this.generatorsPaused = false;
    this.paused = false;
  }

  /**
   * Empties it and pauses it, so that it starts over when it is unpaused.
   * @param asNew Leaves out the quirks of a restart in the oldest exports, so that it plays as it first did.
   */
  rewind(position?: Vector, rotation?: Vector, asNew: boolean = false): void {
    this.resetPosition(position, rotation);
    const shots = this.#roots.map(({ rows }) => rows[Row.Shots]);
    this.#rewind();
    if (!asNew && this.#compiled.effect.template.keepsShotCount)
      this.#roots.forEach(({ rows }, i) => (rows[Row.Shots] = shots[i]));
    for (const emitter of this.emitters) emitter.paused = emitter.generatorsPaused = false;
    this.#isRestart = !asNew && (this.#started || this.#isRestart);
    this.#paused = true;
    this.#started = false;
  }

  /** Moves the effect without leaving a trail. */
  resetPosition(givenPosition?: Vector, givenRotation?: Vector): void {
    const position = asVector(givenPosition),
      rotation = asVector(givenRotation);
    this.#checkCall(position, rotation);
    const { pose } = this.#timeline;
    const [x, y] = pose.values;
    pose.set(position, rotation);
    for (const { rows } of this.#roots) pose.writeTo(rows, Row.Position);
    this.#rest.disturb();
    if (x === pose.values[0] && y === pose.values[1]) return;
    this.#inputs.values[HostInput.Jumps]++;
    for (const path of this.#pools.paths) path.jumpTo(pose.values);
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
  setPointer(position: Vector, isDown: boolean = false): void {
    this.#inputs.setPoint('pointer', HostInput.PointerX, position);
    this.#inputs.values[HostInput.PointerIsDown] = position && isDown ? 1 : 0;
  }

  /** Tells a JSON effect of a click at a place in its own space. */
  click(position: Vector): void {
    this.#inputs.click(position);
  }

  /** Tells a JSON effect the width and height of one of the model's `textures`, which its `scale` is a factor of. */
  setTextureSize(texture: number, size: ArrayLike<number>): void {
    checkVector('size', size, 2);
    this.#properties.setTextureSize(texture, size);
    this.#rest.disturb();
  }

  /** Tells a JSON effect where its `target` is in its own space, or that it has none. */
  setTarget(position: Vector): void {
    this.#inputs.setPoint('target', HostInput.TargetX, position);
  }

  /** Gives a JSON effect the picture that its `source` shapes lie on, centred on its position. With none it shows a sample. */
  setSource(picture: SourcePicture | null | undefined): void {
    this.#pools.givePicture(picture ?? undefined);
    this.#showSource();
  }

  /** A place that the effect passes on its way to the position of the next `update`. A ribbon behind it goes through these. */
  addWaypoint(position: Vector): void {
    const point = asVector(position);
    const { paths } = this.#pools;
    this.#checkCall(point);
    for (let i = 0; point && i < paths.length; i++) paths[i].addWaypoint(point);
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
    for (const pool of this.#roots) {
      const { rows, generator } = pool;
      if (stopsAll || (generator.shotLimit === Infinity && rows[Row.TimeLimit] === Infinity)) rows[Row.Active] = 0;
      pool.dismissImmortals();
    }
    this.#rest.disturb();
  }

  /** Sets a property that holds colours, text or textures. */
  setList(name: string, items: readonly ListItem[], emitter?: string): void {
    this.#properties.setList(name, items, emitter);
    this.#rest.disturb();
  }

  /** Gives a property or a list its default again. A colour that follows others by default does so again. */
  resetProperty(name: string, emitter?: string): void {
    this.#properties.reset(name, emitter);
    this.#rest.disturb();
  }

  /** Sets an exposed property in one emitter, or in all that have it. */
  setProperty(name: string, value: number | Vector, emitter?: string): void {
    this.#properties.set(name, value, emitter);
    this.#rest.disturb();
  }

  getProperty(name: string, emitter?: string): PropertyValue {
    return this.#properties.get(name, emitter);
  }

  /** The batches that have anything to show, in draw order. The list is reused. */
  batches(view: View): readonly Batch[] {
    const batches = this.#batches;
    let count = 0;
    workMeter.reset();
    this.#commitInputs();
    try {
      for (let i = 0; i < this.#pools.writers.length; i++) {
        const writer = this.#pools.writers[i];
        writer.fill(view, this.#timeline);
        for (let j = 0; j < writer.batches.length; j++)
          if (writer.batches[j].count) batches[count++] = writer.batches[j];
      }
    } catch (error) {
      // Otherwise every later frame would take as long.
      this.#rewind();
      throw inFile(error, this.#compiled.url);
    }
    if (batches.length > count) batches.length = count;
    return batches;
  }

  /** The batches as four vertices per particle. */
  quads(view: View): Quads {
    return (this.#expander ??= new QuadExpander()).expand(this.batches(view), view);
  }

  /** Frees the particles' memory now, not when the instance is collected. */
  dispose(): void {
    if (this.#disposed) return;
    this.#rewind();
    this.#disposed = true;
    this.#expander = undefined;
    this.#context.arena.release();
    this.#compiled.arena.release();
  }

  #checkCall(position?: ArrayLike<number> | null, rotation?: ArrayLike<number> | null): void {
    if (this.#disposed) throw new NeutrinoError('bad-argument', 'this instance has been disposed');
    if (position) checkVector('position', position, position.length === 2 ? 2 : 3);
    if (rotation) checkVector('rotation', rotation, 4);
  }

  #rewind(): void {
    this.#timeline.rewind();
    this.#inputs.forgetClicks();
    this.#context.liveParticles = 0;
    for (const pool of this.#roots) {
      pool.clear();
      pool.start(0, this.#timeline.pose);
    }
    for (const path of this.#pools.paths) path.jumpTo(this.#timeline.pose.values);
    this.#rest.disturb();
  }

  #start(): void {
    const { presimulation, template } = this.#compiled.effect;
    const skips =
      this.startsEmpty || (presimulation.skipsBursts && this.isBurst) || (template.presimulatesOnce && this.#isRestart);
    this.#started = true;
    this.#inputs.keepEdges();
    this.#timeline.leftOver = 0;
    if (!template.startsLate) this.#advanceBy(0, 0);
    if (presimulation.length > 0 && !skips) this.#advanceBy(presimulation.length, presimulation.step);
  }

  #advanceBy(dt: number, step: number): void {
    this.#timeline.dt = dt;
    this.#timeline.step = step;
    this.#advance();
  }

  #advance(position?: ArrayLike<number> | null, rotation?: ArrayLike<number> | null): void {
    try {
      this.#timeline.advance(position, rotation);
    } catch (error) {
      throw inFile(error, this.#compiled.url);
    }
    if (!this.#paused) this.#timeline.lag = Math.max(0, this.#compiled.effect.step - this.#timeline.leftOver);
  }

  #step(move: EmitterStep): void {
    const { effectClock } = move;
    const { values } = this.#inputs;
    const { contacts } = this.#pools;
    if (!this.#paused) this.#timeline.lastStep = move.dt;
    if (move.mayMove) this.#rest.disturb();
    values[HostInput.X] = move.to.values[0];
    values[HostInput.Y] = move.to.values[1];
    this.#commitInputs();
    try {
      for (let i = 0; i < contacts.length && !this.#paused; i++) contacts[i].resolve();
      for (let i = 0; i < this.#roots.length; i++) {
        const pool = this.#roots[i];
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
    if (!this.#pools.usePicture(this.#timeline.pose) || this.#paused || this.#disposed) return;
    this.#rest.disturb();
    workMeter.reset();
    this.#advanceBy(0, 0);
  }
}
