import { Report, SERIAL_ROUND } from '../../../plan/layouts.js';
import { NeutrinoError } from '../../../support/errors.js';
import { grouped, LIMITS } from '../../../support/limits.js';
import type { SourceBirths } from '../../extras/source/births.js';
import type { SubEmitterGroups } from '../../extras/sub-emitters.js';
import { workMeter } from '../../kernels/work-meter.js';
import type { DrawKernels, EmitterKind } from '../emitter-kind.js';
import type { ShotTarget, Timing } from '../stepping/generator.js';
import { EmitterStep, type Pose } from '../stepping/pose.js';
import type { Timeline } from '../stepping/timeline.js';
import type { BoundKernel } from './bound-kernel.js';
import { Columns } from './columns.js';
import type { StepLanes } from './lanes.js';
import type { PoolContext } from './pool-context.js';
import { grown, Row } from './row.js';

/** Over how many steps the particles that live for ever go, once they are told to. */
const STEPS_TO_LEAVE = 30;
const WORK_PER_TRY = 32;

const noTime = new EmitterStep();

/** All emitters of one kind in an instance, and all their particles. */
export class Pool implements ShotTarget {
  readonly generator: Timing;
  readonly columns: Columns;
  readonly children: Pool[];
  readonly rowSize: number;
  rows: Float64Array;
  /** For particles that are born on the source. */
  source?: SourceBirths;
  /** For particles that carry sub-emitters. */
  groups?: SubEmitterGroups;
  /** How many particles that would live for ever go in each step. */
  leavingPerStep = 0;
  readonly #context: PoolContext;
  /** Newborns whose inputs wait in the spawn kernel's lanes, and how many of them have all their inputs. */
  #queued = 0;
  #completed = 0;
  #isRefillDue = false;

  constructor(
    readonly kind: EmitterKind,
    context: PoolContext,
  ) {
    this.generator = kind.timing;
    this.columns = new Columns(context.arena, kind.update.program.fields.length);
    this.children = kind.children.map((child) => new Pool(child, context));
    this.rowSize = kind.firstRow.length;
    this.rows = kind.firstRow.slice();
    this.#context = context;
  }

  get isLeaving(): boolean {
    return this.leavingPerStep > 0 && this.columns.count > 0;
  }

  /** Removes all particles, those of sub-emitters too. */
  clear(): void {
    this.columns.count = this.#queued = this.#completed = this.leavingPerStep = this.rows[Row.Population] = 0;
    this.#isRefillDue = false;
    this.groups?.clear();
    for (const child of this.children) child.clear();
  }

  /** Starts the emitter in a row afresh. */
  start(row: number, pose: Pose): void {
    const at = row * this.rowSize;
    if (at >= this.rows.length) this.rows = grown(this.rows, at + this.rowSize);
    const { rows } = this;
    const { firstRow } = this.kind;
    for (let i = 0; i < this.rowSize; i++) rows[at + i] = i < Row.Properties ? firstRow[i] : rows[i];
    pose.writeTo(rows, at + Row.Position);
    rows[at + Row.Index] = row;
  }

  /** Sets one component, in all rows. */
  setProperty(index: number, value: number): void {
    for (let at = 0; at < this.rows.length; at += this.rowSize) this.rows[at + Row.Properties + index] = value;
  }

  /** `values` go by `HostInput`. */
  setHostInputs(values: Float64Array): void {
    const { rows } = this;
    const { hostInputs } = this.kind;
    for (let at = Row.Properties; at < rows.length; at += this.rowSize)
      for (let i = 0; i < hostInputs.length; i++) rows[at + hostInputs[i].index] = values[hostInputs[i].hostInput!];
  }

  updateEmission(at: number): void {
    this.kind.emissionRule?.(this.rows, at, this.#context.streams);
    this.source?.limitBurst(this.rows, at);
  }

  /** A top-level emitter waits until this step's dead are known, so that its count is never short. */
  keepCount(at: number): void {
    if (this.kind.plan.link) this.#shootMissing(at, this.rows[at + Row.Population]);
    else this.#isRefillDue = true;
  }

  /** Only queues the particles. `advance` makes them. */
  shoot(at: number): void {
    const { rows } = this;
    const { spawn, birthLanes } = this.kind;
    const burst = rows[at + Row.Burst];
    const wanted = Math.min(burst, this.generator.capacity - rows[at + Row.Population]);
    let count = Math.min(wanted, LIMITS.liveParticles + 1) | 0;
    if (this.generator.chance < 1) count = this.#countBornOf(count);
    if ((this.#context.liveParticles += count) > LIMITS.liveParticles) {
      const reason = `emitter "${this.kind.plan.name}" would pass the limit of ${grouped(LIMITS.liveParticles)} live particles`;
      throw new NeutrinoError('limit', reason);
    }
    rows[at + Row.Population] += count;
    spawn.reserve(this.#queued + count);

    for (let i = 0; i < count; i++) {
      rows[at + Row.BurstPlace] = i && i / (burst - 1);
      if (this.groups) rows[at + Row.Group] = this.groups.create(at);
      birthLanes.begin(this.#queued++, rows, at);
      if (++rows[at + Row.Serial] === SERIAL_ROUND) rows[at + Row.Serial] = 0;
    }
  }

  completeShots(at: number): void {
    this.kind.birthLanes.complete(this.#completed, this.#queued, this.rows, at, this.#context.streams);
    this.source?.fillLanes(this.#completed, this.#queued);
    this.#completed = this.#queued;
  }

  /** Once this pool's emitters have stepped: steps the older particles, makes the newborns, then steps all sub-emitters. */
  advance(step: EmitterStep): void {
    const { count } = this.columns;
    if (count) this.#updateOlder(step);
    if (this.kind.plan.arrives) this.#context.arrivals += count - this.columns.count;
    if (this.leavingPerStep) this.removeOldest(this.leavingPerStep);
    if (this.#isRefillDue) this.#refill();
    this.spawnQueued();
    if (!this.groups) return;
    this.groups.step(step);
    for (const child of this.children) child.advance(step);
    this.groups.releaseFinished();
  }

  /** Gives up a particle's place in the emitter at `at`. */
  release(at: number, count: number): void {
    this.rows[at + Row.Population] -= count;
    this.#context.liveParticles -= count;
  }

  /** Only for a JSON effect, whose particles all have a limit of age. */
  removeOldest(count: number): void {
    if (count <= 0 || !this.columns.count) return;
    this.columns.ageOut(Math.min(count, this.columns.count));
    this.#updateOlder(noTime);
  }

  /** Has the particles that would live for ever go within half a second, those of sub-emitters too. */
  dismissImmortals(): void {
    if (this.kind.plan.livesForever)
      this.leavingPerStep = Math.max(this.leavingPerStep, Math.ceil(this.columns.count / STEPS_TO_LEAVE), 1);
    for (let i = 0; i < this.children.length; i++) this.children[i].dismissImmortals();
  }

  /** Writes a record of each particle. With a timeline, that is as they were its `lag` before the last step ended. */
  writeRecords(kernels: DrawKernels, address: number, timeline?: Timeline): void {
    const { columns, rows } = this;
    if (timeline) rows[Row.LastStep] = timeline.lastStep;
    rows[Row.Lag] = timeline ? timeline.lag : 0;
    const kernel = rows[Row.Lag] ? kernels.interpolated : kernels.atStep;
    kernel.run(rows, columns.address, columns.stride, columns.count, address);
  }

  spawnQueued(): void {
    const { columns } = this;
    const count = this.#queued;
    if (!count) return;
    columns.reserve(columns.count + count);
    const end = columns.address + 4 * columns.count;
    columns.count += this.kind.spawn.run(this.rows, end, columns.stride, count, end);
    this.#queued = this.#completed = 0;
    this.groups?.readReports(this.kind.spawn, count);
  }

  #countBornOf(tries: number): number {
    let born = 0;
    workMeter.add(WORK_PER_TRY * tries);
    for (let i = 0; i < tries; i++)
      if (this.#context.streams.host.next() >>> 8 < this.generator.chance * 2 ** 24) born++;
    return born;
  }

  #refill(): void {
    this.#isRefillDue = false;
    // Each particle stands for a cell, so new cells need new particles.
    this.removeOldest(this.source?.hasNewCells ? this.columns.count : this.columns.count - this.rows[Row.Burst]);
    this.rows[Row.Remaining] = 0;
    this.#shootMissing(0, this.columns.count);
  }

  #shootMissing(at: number, alive: number): void {
    const { rows } = this;
    const wanted = rows[at + Row.Burst];
    if (alive >= wanted) return;
    rows[at + Row.Burst] = wanted - alive;
    this.shoot(at);
    this.completeShots(at);
    rows[at + Row.Burst] = wanted;
  }

  #updateOlder(step: EmitterStep): void {
    const { columns } = this;
    const { update, stepLanes, plan } = this.kind;
    const before = columns.count;
    update.reserve(before);
    update.setStep(step);
    if (stepLanes) this.#fillStepLanes(stepLanes);
    columns.count = update.run(this.rows, columns.address, columns.stride, before, columns.address);

    if (this.groups) this.groups.readReports(update, before);
    else if (!plan.link) this.release(0, before - columns.count);
    else this.#releaseReportedDead(update, before - columns.count);
  }

  #fillStepLanes(lanes: StepLanes): void {
    const { rows, columns } = this;
    const { plan } = this.kind;
    const { f32 } = this.#context.arena.heap;
    const rowStart = columns.startOf(plan.rowColumn),
      groupStart = columns.startOf(plan.groupColumn);
    // Newest first is the order in which the editor draws random numbers.
    for (let particle = columns.count - 1; particle >= 0; particle--) {
      const at = plan.rowColumn < 0 ? 0 : (f32[rowStart + particle] | 0) * this.rowSize;
      const effectClock = rows[at + Row.EffectClock];
      if (this.groups) rows[at + Row.EffectClock] += this.groups.clockLeadOf(f32[groupStart + particle] | 0);
      lanes.fill(particle, rows, at, this.#context.streams);
      rows[at + Row.EffectClock] = effectClock;
    }
  }

  #releaseReportedDead(update: BoundKernel, dead: number): void {
    const { f32 } = this.#context.arena.heap;
    for (let particle = 0; dead > 0; particle++) {
      const reports = update.reportsOf(particle);
      if (!f32[reports + 4 * Report.Died]) continue;
      this.release((f32[reports + 4 * Report.Row] | 0) * this.rowSize, 1);
      dead--;
    }
  }
}
