import { Report } from '../effect/program.js';
import { stepEmitter } from './generator.js';
import type { Pool, PoolContext } from './pool.js';
import { Move } from './pose.js';
import type { Routine } from './routine.js';
import { grown, Row } from './row.js';

const enum Family {
  /** Where the row of the parent particle's own emitter starts. */
  Owner,
  Stage,
  /** For a newborn, the rest of its step and the effect clock at its shot. */
  FirstStep,
  BirthClock,
  /** How far the shots of newer families had pushed the effect clock when this one last stepped. */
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

const move = new Move();

/**
 * A family is one particle's sub-emitters: the same row in each child pool. It outlives the particle, and holds the
 * particle's place in its emitter, until all of them are inactive and empty. So columns hold only living particles.
 */
export class Families {
  readonly #parents: Pool;
  readonly #context: PoolContext;
  #table = new Float64Array(0);
  /** The first `#count` are the families in use, oldest first. Free ones follow, up to `#known`. */
  #order = new Int32Array(0);
  #count = 0;
  #known = 0;
  /** How many of those in use were there before this step. */
  #older = 0;

  constructor(parents: Pool, context: PoolContext) {
    this.#parents = parents;
    this.#context = context;
  }

  clear(): void {
    this.#count = this.#known = this.#older = 0;
  }

  /** A family for a particle that the emitter at `owner` is shooting. */
  found(owner: number): number {
    if (this.#count === this.#known) {
      if (this.#known === this.#order.length) {
        this.#order = grown(this.#order, 4);
        this.#table = grown(this.#table, this.#order.length * Family.Size);
      }
      this.#order[this.#known] = this.#known++;
    }
    const family = this.#order[this.#count++];
    const table = this.#table,
      at = family * Family.Size;
    table[at + Family.Owner] = owner;
    table[at + Family.Stage] = Stage.Newborn;
    table[at + Family.FirstStep] = this.#parents.rows[owner + Row.Remaining];
    table[at + Family.BirthClock] = this.#parents.rows[owner + Row.EffectClock];
    table[at + Family.ClockLead] = 0;
    return family;
  }

  /** In the editor a parent sees this step's lead. Parents step together here, so the last step's stands in. */
  clockLeadOf(family: number): number {
    return this.#table[family * Family.Size + Family.ClockLead];
  }

  /** Takes from a kernel's reports where each parent is, whether it died, and the properties that it hands down. */
  readReports(routine: Routine, count: number): void {
    const { f32 } = this.#context.arena.heap;
    const table = this.#table;
    for (let particle = 0; particle < count; particle++) {
      const reports = routine.reportsOf(particle);
      const family = f32[reports + 4 * Report.Family] | 0;
      const at = family * Family.Size;
      if (table[at + Family.Stage] === Stage.Newborn) {
        for (let i = 0; i < 3; i++) move.to.position[i] = f32[reports + 4 * (Report.Origin + i)];
        this.#startChildren(family);
      }
      if (f32[reports + 4 * Report.Died]) table[at + Family.Stage] = Stage.Dying;
      for (let i = 0; i < 3; i++) table[at + Family.Position + i] = f32[reports + 4 * (Report.Position + i)];

      let report = Report.Inherited;
      for (const { kind, rows, rowSize } of this.#parents.children) {
        for (const { property } of kind.link!.inherits)
          rows[family * rowSize + Row.Properties + property] = f32[reports + 4 * report++];
      }
    }
  }

  /** Steps the sub-emitters in the editor's order: those of newborns, then the rest from newest to oldest. */
  step(step: Move): void {
    const table = this.#table;
    const owners = this.#parents.rows;
    for (let i = this.#older; i < this.#count; i++) {
      const at = this.#order[i] * Family.Size;
      move.dt = table[at + Family.FirstStep];
      move.effectClock = table[at + Family.BirthClock];
      this.#stepChildren(this.#order[i]);
      table[at + Family.Stage] = Stage.Alive;
    }

    let owner = -1,
      ownerClock = 0;
    for (let i = this.#older - 1; i >= 0; i--) {
      const at = this.#order[i] * Family.Size;
      if (owner !== table[at + Family.Owner])
        ownerClock = owners[(owner = table[at + Family.Owner] | 0) + Row.EffectClock];
      move.dt = step.dt;
      move.effectClock = owners[owner + Row.EffectClock];
      table[at + Family.ClockLead] = move.effectClock - ownerClock;
      this.#stepChildren(this.#order[i]);
    }
  }

  releaseFinished(): void {
    const order = this.#order;
    let kept = 0;
    for (let i = 0; i < this.#count; i++) {
      const family = order[i];
      if (this.#isFinished(family)) {
        this.#parents.release(this.#table[family * Family.Size + Family.Owner] | 0, 1);
      } else {
        // Swapping keeps the order of those in use, and leaves the free ones right behind them.
        order[i] = order[kept];
        order[kept++] = family;
      }
    }
    this.#count = this.#older = kept;
  }

  #startChildren(family: number): void {
    for (const child of this.#parents.children) {
      child.start(family, move.to);
      if (child.kind.link!.startsOnDeath) child.rows[family * child.rowSize + Row.Active] = 0;
    }
  }

  #stepChildren(family: number): void {
    const table = this.#table,
      at = family * Family.Size;
    const { children, rows } = this.#parents;
    for (let i = 0; i < 3; i++) move.to.position[i] = table[at + Family.Position + i];
    for (const child of children) stepEmitter(child, family * child.rowSize, move, true);

    if (table[at + Family.Stage] === Stage.Dying) {
      table[at + Family.Stage] = Stage.Dead;
      move.dt = 0;
      for (const child of children) {
        const { startsOnDeath } = child.kind.link!;
        child.rows[family * child.rowSize + Row.Active] = Number(startsOnDeath);
        if (child.generator.delay !== undefined) child.rows[family * child.rowSize + Row.Clock] = 0;
        if (startsOnDeath && this.#context.effect.template.stepsOnDeath)
          stepEmitter(child, family * child.rowSize, move, true);
      }
    }
    rows[(table[at + Family.Owner] | 0) + Row.EffectClock] = move.effectClock;
  }

  #isFinished(family: number): boolean {
    if (this.#table[family * Family.Size + Family.Stage] !== Stage.Dead) return false;
    for (const { rows, rowSize } of this.#parents.children) {
      if (rows[family * rowSize + Row.Active] || rows[family * rowSize + Row.Population]) return false;
    }
    return true;
  }
}
