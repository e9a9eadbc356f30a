import { EmitterVariable } from '../../../plan/layouts.js';
import type { Operation } from '../../../plan/operation.js';
import type { EmitterPlan } from '../../../plan/plan.js';

/**
 * One running emitter is a row of float64 numbers: the variables that programs read, what only the simulation
 * needs, then the properties. A root emitter is one row; a sub-emitter is one per particle of its parent.
 */
export const enum Row {
  Position = EmitterVariable.Position,
  Rotation = EmitterVariable.Rotation,
  Velocity = EmitterVariable.Velocity,
  Clock = EmitterVariable.Clock,
  EffectClock = EmitterVariable.EffectClock,
  RateOrSpacing = EmitterVariable.RateOrSpacing,
  BurstPlace = EmitterVariable.BurstPlace,
  Index = EmitterVariable.Row,
  Group = EmitterVariable.Group,
  LastStep = EmitterVariable.LastStep,
  Lag = EmitterVariable.Lag,
  Serial = EmitterVariable.Serial,
  Turn = EmitterVariable.Turn,
  /** How far the generator is towards its next shot. */
  Phase = EmitterVariable.Count,
  /** Particles per shot. */
  Burst,
  /** The least side of a cell of the source. */
  Cell,
  /** The seconds in which particles travel to a new source. */
  Morph,
  /** Degrees a second at which its shape turns. */
  Spin,
  /** When the generator stops, on the emitter's clock. */
  TimeLimit,
  Shots,
  Active,
  /** Its particles, with the dead whose sub-emitters still run. */
  Population,
  /** What is left of the step at the moment of a shot. */
  Remaining,
  Properties,
}

export function firstRowOf(
  { generator: { phase, timeLimit }, initialValues }: EmitterPlan,
  [rateOrSpacing, burst]: Operation[],
): Float64Array {
  const row = new Float64Array(Row.Properties + initialValues.length);
  row.set(initialValues, Row.Properties);
  if (rateOrSpacing.op === 'constant') row[Row.RateOrSpacing] = rateOrSpacing.value;
  if (burst.op === 'constant') row[Row.Burst] = burst.value;
  row[Row.TimeLimit] = timeLimit;
  row[Row.Phase] = phase;
  row[Row.Active] = 1;
  return row;
}

/** Where a row holds an `emitter` or `property` input. */
export function offsetInRow({ op, value }: Operation): number {
  return op === 'property' ? Row.Properties + value : value;
}

export const isInRow = ({ op }: Operation): boolean => op === 'emitter' || op === 'property';

/** A table with room for at least `length` numbers, and the contents of the old one. */
export function grown<T extends Float64Array | Int32Array>(table: T, length: number): T {
  const larger = new (table.constructor as new (length: number) => T)(Math.max(length, 2 * table.length));
  larger.set(table);
  return larger;
}
