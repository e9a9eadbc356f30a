import type { Expr } from '../compiler/ir/expr.js';

/** What a kernel does to each particle in a range. */
export interface Program {
  /**
   * - `spawn` writes newborns to the columns.
   * - `update` steps the columns in place and closes the gaps of the dead, keeping the order.
   * - `draw` writes one record per particle.
   */
  kind: 'spawn' | 'update' | 'draw';
  /** Inputs that the simulation gives once per call. */
  uniforms: Expr[];
  /** Inputs that it gives per particle. */
  lanes: Expr[];
  /** The field in each column. */
  fields: number[];
  /** A value per column; for `draw`, per word of the record. */
  stores: Expr[];
  /** Values that go back to the simulation for each particle, the dying included. */
  reports: Expr[];
  dies?: Expr;
  /** Whether `draw` goes from the last particle to the first. */
  reversed?: boolean;
}

/** What the particles of a sub-emitter, or of an emitter that has some, report. A plain root emitter reports nothing. */
export const enum Report {
  Died,
  Row,
  /** This and the rest only for particles that carry sub-emitters. */
  Group,
  Position,
  /** Where the particle was before the step. */
  Origin = Position + 3,
  /** The inherited properties of each sub-emitter in turn. */
  Inherited = Origin + 3,
}

export function resultsOf({ stores, reports, dies }: Pick<Program, 'stores' | 'reports' | 'dies'>): Expr[] {
  return dies ? [...stores, ...reports, dies] : [...stores, ...reports];
}
