import { Report } from '../../plan/layouts.js';
import { workMeter } from '../kernels/work-meter.js';
import type { EmitterKind } from '../sim/emitter-kind.js';
import type { BoundKernel } from '../sim/pools/bound-kernel.js';
import type { PoolContext } from '../sim/pools/pool-context.js';
import { grown, Row } from '../sim/pools/row.js';
import { stepEmitter, type ShotTarget } from '../sim/stepping/generator.js';
import { EmitterStep, type Pose } from '../sim/stepping/pose.js';

/** The pool whose particles carry the sub-emitters. */
export interface ParentPool {
  readonly kind: EmitterKind;
  readonly rows: Float64Array;
  readonly children: readonly ChildPool[];
  release(at: number, count: number): void;
}

interface ChildPool extends ShotTarget {
  readonly kind: EmitterKind;
  readonly rowSize: number;
  start(row: number, pose: Pose): void;
}

const enum Group {
  /** Where the row of the parent particle's own emitter starts. */
  Owner,
  Stage,
  /** For a newborn, the rest of its step and the effect clock at its shot. */
  FirstStep,
  BirthClock,
  /** How far the shots of newer groups had pushed the effect clock when this one last stepped. */
  ClockLead,
  Position,
  Size = Position + 3,
}

const enum Stage {
  Newborn,
  Alive,
  Dying,
  Dead,
}

const WORK_PER_EMITTER = 64;

const move = new EmitterStep();

/**
 * A group is one particle's sub-emitters: the same row in each child pool. It outlives the particle, and holds the
 * particle's place in its emitter, until all of them are inactive and empty. So columns hold only living particles.
 */
export class SubEmitterGroups {
  readonly #parents: ParentPool;
  readonly #context: PoolContext;
  table = new Float64Array(0);
  /** The first `count` are the groups in use, oldest first. Free ones follow, up to `known`. */
  order = new Int32Array(0);
  count = 0;
  known = 0;
  /** How many of those in use were there before this step. */
  older = 0;

  constructor(parents: ParentPool, context: PoolContext) {
    this.#parents = parents;
    this.#context = context;
  }

  clear(): void {
    this.count = this.known = this.older = 0;
  }

  /** A group for a particle that the emitter at `owner` is shooting. */
  create(owner: number): number {
    if (this.count === this.known) {
      if (this.known === this.order.length) {
        this.order = grown(this.order, 4);
        this.table = grown(this.table, this.order.length * Group.Size);
      }
      this.order[this.known] = this.known++;
    }
    const group = this.order[this.count++];
    const table = this.table,
      at = group * Group.Size;
    table[at + Group.Owner] = owner;
    table[at + Group.Stage] = Stage.Newborn;
    table[at + Group.FirstStep] = this.#parents.rows[owner + Row.Remaining];
    table[at + Group.BirthClock] = this.#parents.rows[owner + Row.EffectClock];
    table[at + Group.ClockLead] = 0;
    return group;
  }

  /** In the editor a parent sees this step's lead. Parents step together here, so the last step's stands in. */
  clockLeadOf(group: number): number {
    return this.table[group * Group.Size + Group.ClockLead];
  }

  /** Takes from a kernel's reports where each parent is, whether it died, and the properties that it hands down. */
  readReports(kernel: BoundKernel, count: number): void {
    const { f32 } = this.#context.arena.heap;
    const table = this.table;
    const { mayJump } = this.#parents.kind.plan;
    for (let particle = 0; particle < count; particle++) {
      const reports = kernel.reportsOf(particle);
      const group = f32[reports + 4 * Report.Group] | 0;
      const at = group * Group.Size;
      if (table[at + Group.Stage] === Stage.Newborn) {
        for (let i = 0; i < 3; i++) move.to.values[i] = f32[reports + 4 * (Report.Origin + i)];
        this.#startChildren(group);
      }
      if (f32[reports + 4 * Report.Died]) table[at + Group.Stage] = Stage.Dying;
      for (let i = 0; i < 3; i++) table[at + Group.Position + i] = f32[reports + 4 * (Report.Position + i)];

      let report = Report.Inherited;
      for (const { kind, rows, rowSize } of this.#parents.children) {
        // A parent that has wrapped around the stage leaves no trail across it.
        if (mayJump)
          for (let i = 0; i < 3; i++) rows[group * rowSize + Row.Position + i] = f32[reports + 4 * (Report.Origin + i)];
        for (const property of kind.plan.link!.inherits)
          rows[group * rowSize + Row.Properties + property] = f32[reports + 4 * report++];
      }
    }
  }

  /** Steps the sub-emitters in the editor's order: those of newborns, then the rest from newest to oldest. */
  step(step: EmitterStep): void {
    const table = this.table;
    const owners = this.#parents.rows;
    for (let i = this.older; i < this.count; i++) {
      const at = this.order[i] * Group.Size;
      move.dt = table[at + Group.FirstStep];
      move.effectClock = table[at + Group.BirthClock];
      this.#stepChildren(this.order[i]);
      table[at + Group.Stage] = Stage.Alive;
    }

    let owner = -1,
      ownerClock = 0;
    for (let i = this.older - 1; i >= 0; i--) {
      const at = this.order[i] * Group.Size;
      if (owner !== table[at + Group.Owner])
        ownerClock = owners[(owner = table[at + Group.Owner] | 0) + Row.EffectClock];
      move.dt = step.dt;
      move.effectClock = owners[owner + Row.EffectClock];
      table[at + Group.ClockLead] = move.effectClock - ownerClock;
      this.#stepChildren(this.order[i]);
    }
  }

  releaseFinished(): void {
    const order = this.order;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const group = order[i];
      if (this.#isFinished(group)) {
        this.#parents.release(this.table[group * Group.Size + Group.Owner] | 0, 1);
      } else {
        // Swapping keeps the order of those in use, and leaves the free ones right behind them.
        order[i] = order[kept];
        order[kept++] = group;
      }
    }
    this.count = this.older = kept;
  }

  #startChildren(group: number): void {
    for (const child of this.#parents.children) {
      child.start(group, move.to);
      if (child.kind.plan.link!.startsOnDeath) child.rows[group * child.rowSize + Row.Active] = 0;
    }
  }

  #stepChildren(group: number): void {
    const table = this.table,
      at = group * Group.Size;
    const { children, rows } = this.#parents;
    workMeter.add(WORK_PER_EMITTER * children.length);
    for (let i = 0; i < 3; i++) move.to.values[i] = table[at + Group.Position + i];
    for (const child of children) stepEmitter(child, group * child.rowSize, move, true);

    if (table[at + Group.Stage] === Stage.Dying) {
      table[at + Group.Stage] = Stage.Dead;
      move.dt = 0;
      for (const child of children) {
        const { startsOnDeath } = child.kind.plan.link!;
        child.rows[group * child.rowSize + Row.Active] = Number(startsOnDeath);
        if (child.generator.delay !== undefined) child.rows[group * child.rowSize + Row.Clock] = 0;
        if (startsOnDeath && this.#context.plan.template.stepsOnDeath)
          stepEmitter(child, group * child.rowSize, move, true);
      }
    }
    rows[(table[at + Group.Owner] | 0) + Row.EffectClock] = move.effectClock;
  }

  #isFinished(group: number): boolean {
    if (this.table[group * Group.Size + Group.Stage] !== Stage.Dead) return false;
    for (const { rows, rowSize } of this.#parents.children) {
      if (rows[group * rowSize + Row.Active] || rows[group * rowSize + Row.Population]) return false;
    }
    return true;
  }
}
