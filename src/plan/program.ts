import type { Operation } from './operation.js';

/** What a kernel does to each particle in a range. In a plan, `Each` is the place of an operation in its list. */
export interface Program<Each = Operation> {
  /**
   * - `spawn` writes newborns to the columns.
   * - `update` steps the columns in place and closes the gaps of the dead, keeping the order.
   * - `draw` writes one record per particle.
   */
  kind: 'spawn' | 'update' | 'draw';
  /** Inputs that the simulation gives once per call. */
  uniforms: Each[];
  /** Inputs that it gives per particle. */
  lanes: Each[];
  /** The field in each column. */
  fields: number[];
  /** A value per column; for `draw`, per word of the record. */
  stores: Each[];
  /** Values that go back to the simulation for each particle, the dying included. */
  reports: Each[];
  dies?: Each;
  /** Whether `draw` goes from the last particle to the first. */
  reversed?: boolean;
}

export function resultsOf<Each>({ stores, reports, dies }: Pick<Program<Each>, 'stores' | 'reports' | 'dies'>): Each[] {
  return dies ? [...stores, ...reports, dies] : [...stores, ...reports];
}

/** The same program, with each of its operations in another form. */
export function mapProgram<From, To>(program: Program<From>, convert: (operation: From) => To): Program<To> {
  const { uniforms, lanes, stores, reports, dies } = program;
  return {
    ...program,
    uniforms: uniforms.map(convert),
    lanes: lanes.map(convert),
    stores: stores.map(convert),
    reports: reports.map(convert),
    dies: dies === undefined ? undefined : convert(dies),
  };
}
